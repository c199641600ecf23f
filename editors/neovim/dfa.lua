-- Neovim 0.11 or later, with `dfa` on PATH. Paste this into init.lua.
vim.filetype.add({ extension = { dfa = "dfa" } })

vim.lsp.config("dfa", {
  cmd = { "dfa", "lsp" },
  filetypes = { "dfa" },
  settings = { dfa = { syntax = "textbook" } },
})
vim.lsp.enable("dfa")

vim.api.nvim_create_autocmd("FileType", {
  pattern = "dfa",
  callback = function(event)
    vim.bo[event.buf].commentstring = "# %s"
    vim.lsp.inlay_hint.enable(true, { bufnr = event.buf })
  end,
})
