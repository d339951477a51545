-- The Output window. Lune's writes yield, so lines wait here until the scheduler is between threads.
local stdio = require("@lune/stdio")

export type Kind = "Output" | "Warning" | "Error"

local waiting: { { kind: Kind, text: string } } = {}

local output = {
	errorCount = 0,
	-- While a spec expects warnings or errors, they reach LogService only.
	isMuted = false,
	listeners = {} :: { (text: string, kind: Kind) -> () },
}

function output.write(kind: Kind, ...: any)
	local parts = table.pack(...)
	for index = 1, parts.n do
		parts[index] = tostring(parts[index])
	end
	local text = table.concat(parts, " ")

	if not output.isMuted then
		output.errorCount += if kind == "Error" then 1 else 0
		if kind == "Output" and #waiting == 0 and utf8.len(text) then
			print(text)
		else
			table.insert(waiting, { kind = kind, text = text })
		end
	end
	for _, listener in output.listeners do
		listener(text, kind)
	end
end

function output.flush()
	for _, line in waiting do
		local write = if line.kind == "Output" then stdio.write else stdio.ewrite
		write(line.text .. "\n")
	end
	table.clear(waiting)
end

return output
