;;; dfa-mode.el --- Finite automata as text  -*- lexical-binding: t -*-

;; Needs Eglot (part of Emacs 29) and `dfa' on PATH.  Paste this into your init file.

(require 'eglot)

(define-derived-mode dfa-mode prog-mode "DFA"
  "Major mode for .dfa files."
  (setq-local comment-start "# ")
  (modify-syntax-entry ?# "<")
  (modify-syntax-entry ?\n ">")
  (setq-local font-lock-defaults
              '((("^[ \t]*\\(\\sw+\\)[ \t]*[[:=]" 1 font-lock-keyword-face)
                 ("^[ \t]*\\(emits\\) " 1 font-lock-keyword-face)))))

(add-to-list 'auto-mode-alist '("\\.dfa\\'" . dfa-mode))
(add-to-list 'eglot-server-programs '(dfa-mode "dfa" "lsp"))
(add-hook 'dfa-mode-hook #'eglot-ensure)

(provide 'dfa-mode)
