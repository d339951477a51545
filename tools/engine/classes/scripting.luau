-- Scripts, and the events that scripts talk through.
local copyArguments = require("../arguments")
local handlers = require("../handlers")
local handles = require("../handles")
local nodes = require("../nodes")
local reflection = require("../reflection")
local scheduler = require("../scheduler")
local scripts = require("../scripts")
local signal = require("../signal")
local state = require("../state")
local task = require("../task")

local function acrossBindable(value: any): any
	local link = handles.linkOf(value)
	return if link then handles.new(link) elseif type(value) == "thread" then nil else value
end

local function copyForBindable(...: any): ...any
	return copyArguments(acrossBindable, ...)
end

local function run(work: (...any) -> (), ...: any)
	work(...)
end

local function setDisabled(node: state.Node, isDisabled: boolean)
	nodes.set(node, "Disabled", isDisabled)
	scripts.update(node)
end

reflection.define("BaseScript", {
	onMoved = scripts.update,
	getters = {
		Enabled = function(node: state.Node): boolean
			return not nodes.get(node, "Disabled")
		end,
	},
	setters = {
		Disabled = setDisabled,
		Enabled = function(node: state.Node, isEnabled: boolean)
			setDisabled(node, not isEnabled)
		end,
	},
})

reflection.define("ModuleScript", { onDestroyed = scripts.stop })

reflection.define("BindableFunction", {
	callbacks = { "OnInvoke" },
	methods = {
		-- The callback runs on a thread of its own, as part of the script that set it.
		Invoke = function(self: any, ...: any): ...any
			local node, caller = nodes.of(self), scheduler.yieldableThread()
			while not node.callbacks do
				task.wait()
			end
			local callback, results, isWaiting = node.callbacks.OnInvoke, nil, false
			callback.handler = callback.handler or { owner = callback.owner, work = run }
			handlers.run(callback.handler, function(...: any)
				results = table.pack(pcall(callback.work, ...))
				if isWaiting then
					scheduler.enqueue(scheduler.resume, caller)
				end
			end, copyForBindable(...))
			if not results then
				isWaiting = true
				coroutine.yield()
			end
			if not results[1] then
				error(results[2], 0)
			end
			return copyForBindable(table.unpack(results, 2, results.n))
		end,
	},
})

reflection.define("BindableEvent", {
	defaultName = "Event",
	events = { "Event" },
	methods = {
		Fire = function(self: any, ...: any)
			local event = nodes.of(self).signals.Event
			if event then
				event.copyArguments = copyForBindable
			end
			signal.fire(event, copyForBindable(...))
		end,
	},
})

return nil
