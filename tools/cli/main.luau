-- The file tool. command.mjs has checked the arguments, and sends them as JSON on standard input.
local check = require("./check")
local convert = require("./convert")
local documents = require("../lune/documents")
local library = require("./library")
local list = require("./list")
local outline = require("./outline")
local process = require("@lune/process")
local serde = require("@lune/serde")
local set = require("./set")
local stdio = require("@lune/stdio")

-- 1 is what Lune itself exits with when it fails.
local OK, REFUSED, PROBLEMS_FOUND = 0, 2, 3

local request = serde.decode("json", stdio.readToEnd())
local extension = documents.extensionOf(request.file)

local function complain(message: string)
	stdio.ewrite(`attribute-kit: {library.printable(message)}\n`)
end

local function run(): number
	local isRead, file = pcall(function()
		return outline(documents.bytesOf(request.file), extension)
	end)
	if not isRead then
		error(`cannot read {request.file}: {documents.causeOf(file)}`, 0)
	end

	local hasLimits = file.hasLimits or request.flags["--server-authority"] == true
	if request.command == "list" then
		stdio.write(list(file, request.flags["--json"] == true) .. "\n")
		return OK
	elseif request.command == "check" then
		local problems = check(file, hasLimits)
		local count = #problems
		table.insert(problems, `{count} problem(s) in {#file.items} instance(s).\n`)
		stdio.write(table.concat(problems, "\n"))
		return if count > 0 then PROBLEMS_FOUND else OK
	end

	local content, summary
	if request.command == "convert" then
		content, summary = convert(file)
	else
		local path, name, value = table.unpack(request.operands)
		local options =
			{ key = request.flags["--key"], canRetype = request.flags["--retype"] == true, hasLimits = hasLimits }
		content, summary = set(file, path, name, value, options)
	end
	-- Nothing is written that Lune cannot open again.
	outline(content, extension)
	documents.writeAtomically(request.out, content)
	for _, item in file.items do
		if item.problem then
			complain(`{item.path} has attributes that cannot be read, and was left as it is: {item.problem}`)
		end
	end
	stdio.write(summary .. "\n")
	return OK
end

local isOk, result = pcall(run)
if not isOk then
	complain(if type(result) == "string" then result else documents.causeOf(result))
end
process.exit(if isOk then result else REFUSED)
