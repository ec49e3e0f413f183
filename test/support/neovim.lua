-- Edits site/p.html in Neovim, and prints what the language server answered as JSON.
local PATIENCE = 60000

vim.cmd.edit("site/p.html")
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
  definition = vim.fs.basename(ask("definition", 1, 3)[1].uri),
  references = #ask("references", 1, 3),
}))
