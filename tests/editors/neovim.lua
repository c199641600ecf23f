-- Reports a diagnostic and a hover, then updates the claim through a code action.
local function wait(what, test)
  assert(vim.wait(30000, test, 20), "waited in vain for " .. what)
end

vim.cmd("filetype on")
vim.cmd.edit(vim.env.DFA_FILE)
wait("a diagnostic", function() return #vim.diagnostic.get(0) > 0 end)
io.stdout:write(vim.diagnostic.get(0)[1].message, "\n")

vim.fn.search("start: \\zsr0")
local _, reply = next(vim.lsp.buf_request_sync(0, "textDocument/hover", vim.lsp.util.make_position_params(0, "utf-16"), 30000))
io.stdout:write(reply.result.contents.value, "\n")

vim.lsp.buf.code_action({ apply = true, filter = function(action) return action.title == "Update regex" end })
wait("the claim to hold", function() return #vim.diagnostic.get(0) == 0 end)
vim.cmd.write()

local client = vim.lsp.get_clients()[1]
client:stop()
wait("the server to stop", function() return #vim.lsp.get_clients() == 0 end)
