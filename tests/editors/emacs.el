;;; Reports a diagnostic and a hover, then updates the claim through a code action.  -*- lexical-binding: t -*-

(defun dfa-test-wait (what test)
  (let ((deadline (+ (float-time) 30)))
    (while (not (funcall test))
      (when (> (float-time) deadline) (error "Waited in vain for %s" what))
      (accept-process-output nil 0.05))))

(find-file (getenv "DFA_FILE"))
;; Eglot connects after the next command, and in batch mode there is none.
(run-hooks 'post-command-hook)
(dfa-test-wait "the server" #'eglot-current-server)
(dfa-test-wait "a diagnostic" (lambda () (flymake-start) (flymake-diagnostics)))
(princ (flymake-diagnostic-text (car (flymake-diagnostics))))

(search-forward "start: ")
(let* ((server (eglot-current-server))
       (hover (jsonrpc-request server :textDocument/hover (eglot--TextDocumentPositionParams)))
       (last-nonmenu-event t)
       (completing-read-function (lambda (&rest _) "Update regex")))
  (princ (plist-get (plist-get hover :contents) :value))
  (call-interactively #'eglot-code-actions)
  (save-buffer)
  (eglot-shutdown server))
