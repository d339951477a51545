--!strict
-- A fight's lines. Calls go in as they are made. All else waits in channels until the move is over, so that the order
-- within a channel is recorded and the order between channels is not.
local show = require(script.Parent.show)

export type Trace = {
	lines: { string },
	write: (line: string) -> (),
	note: (channel: string, text: string) -> (),
	noteLatest: (channel: string, text: string) -> (),
	flush: () -> (),
	call: (receiver: any, method: string, ...any) -> any,
}

local function new(): Trace
	local lines: { string } = {}
	local channels: { [string]: { string } } = {}
	local indent = ""
	local trace = { lines = lines }

	function trace.write(line: string)
		table.insert(lines, indent .. line)
	end

	function trace.note(channel: string, text: string)
		channels[channel] = channels[channel] or {}
		table.insert(channels[channel], text)
	end

	function trace.noteLatest(channel: string, text: string)
		channels[channel] = { text }
	end

	function trace.flush()
		local names = {}
		for name in channels do
			table.insert(names, name)
		end
		table.sort(names)
		for _, name in names do
			for _, text in channels[name] do
				trace.write(`  {name}: {text}`)
			end
		end
		table.clear(channels)
	end

	-- Records a call with its result or its error, and gives the result. Calls that it leads to are indented.
	function trace.call(receiver: any, method: string, ...: any): any
		trace.write(`{show.value(receiver)}:{method}({show.list(...)})`)
		local line, outer = #lines, indent
		indent ..= "| "
		local isOk, result = pcall(receiver[method], receiver, ...)
		indent = outer
		if not isOk then
			lines[line] ..= ` throws {show.problem(result)}`
			return nil
		elseif result ~= nil then
			lines[line] ..= ` -> {show.value(result)}`
		end
		return result
	end

	return trace
end

return { new = new }
