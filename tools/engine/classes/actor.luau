-- The messages of an Actor. Its virtual machine is in scripts.luau, and the parallel phase is in parallel.luau.
local copyArguments = require("../arguments")
local nodes = require("../nodes")
local parallel = require("../parallel")
local reflection = require("../reflection")
local scheduler = require("../scheduler")
local signal = require("../signal")

local function acrossMachines(value: any): any
	if type(value) == "function" or type(value) == "thread" then
		error(`A {type(value)} cannot be sent to an Actor`, 0)
	end
	return value
end

local function bind(actor: any, topic: string, callback: (...any) -> ()): any
	return nodes.event(nodes.of(actor), `Message:{topic}`):Connect(callback)
end

reflection.define("Actor", {
	methods = {
		BindToMessage = bind,
		BindToMessageParallel = function(actor: any, topic: string, callback: (...any) -> ()): any
			return bind(actor, topic, parallel.handlerFor(callback))
		end,
		SendMessage = function(actor: any, topic: string, ...: any)
			local event = nodes.of(actor).signals[`Message:{topic}`]
			if event then
				scheduler.enqueue(signal.fireNow, event, copyArguments(acrossMachines, ...))
			end
		end,
	},
})

return nil
