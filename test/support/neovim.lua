-- Edits site/p.html in Neovim, and prints what the language server answered as JSON.
local PATIENCE = 60000

-- Debian 12 has Neovim 0.7, which lacks the shorthands that the documented set-up uses.
if vim.fn.has("nvim-0.10") == 0 then
  vim.uv = vim.loop
  vim.fs = vim.fs or {}
  vim.fs.root = function(_, marker) return vim.fn.fnamemodify(vim.fn.findfile(marker, ".;"), ":p:h") end
  vim.lsp.start = function(config) vim.lsp.buf_attach_client(0, vim.lsp.start_client(config)) end
end

dofile("init.lua")
vim.cmd("edit site/p.html")
local line = '<p title="😀é" sbu="a" sub="user.name"></p>'
vim.api.nvim_buf_set_lines(0, 1, 1, false, { line })
assert(vim.wait(PATIENCE, function() return #vim.diagnostic.get(0) > 0 end), "No diagnostic came.")

-- Neovim counts bytes, and converts to and from the protocol's columns.
local function ask(feature, row, byte)
  vim.api.nvim_win_set_cursor(0, { row, byte })
  local params = vim.lsp.util.make_position_params(0, "utf-16")
  params.context = { includeDeclaration = false }
  local _, answer = next(vim.lsp.buf_request_sync(0, "textDocument/" .. feature, params, PATIENCE))
  return answer.result
end

local problem = vim.diagnostic.get(0)[1]
local member = line:find("name") - 1
io.stdout:write(vim.json.encode({
  marked = line:sub(problem.col + 1, problem.end_col),
  completion = vim.tbl_map(function(item) return item.label end, ask("completion", 2, member)),
  hover = ask("hover", 2, member).contents.value,
  definition = ask("definition", 1, 3)[1].uri:match("[^/]+$"),
  references = #ask("references", 1, 3),
}))
