-- MessagingService. There is one server, and it hears its own messages.
local clock = require("../clock")
local nodes = require("../nodes")
local reflection = require("../reflection")
local scheduler = require("../scheduler")
local signal = require("../signal")
local state = require("../state")
local storable = require("../storable")
local task = require("../task")

local LONGEST_TOPIC, LONGEST_MESSAGE, DELIVERY_SECONDS = 80, 1024, 1

local function open(service: any, topic: any): (state.Node, string)
	local node = nodes.of(service)
	if not node.machine.isServer then
		error("MessagingService can only be used on the server", 3)
	elseif type(topic) ~= "string" or topic == "" or #topic > LONGEST_TOPIC then
		error(`A topic must have 1 to {LONGEST_TOPIC} characters`, 3)
	end
	return node, `Topic:{topic}`
end

local function deliver(service: state.Node, key: string, message: { Data: any, Sent: number })
	local event = service.signals[key]
	if event then
		event.copyArguments = storable.copy
		signal.fire(event, message)
	end
end

reflection.define("MessagingService", {
	methods = {
		PublishAsync = function(self: any, topic: string, data: any)
			local service, key = open(self, topic)
			local message = {
				Data = storable.accept(data, LONGEST_MESSAGE, "A message must be at most 1kB long"),
				Sent = math.floor(clock.now()),
			}
			-- On the engine's own thread, so that it arrives even if the script that sent it ends.
			scheduler.enqueue(task.delay, DELIVERY_SECONDS, deliver, service, key, message)
			task.wait()
		end,
		SubscribeAsync = function(self: any, topic: string, callback: (message: any) -> ()): any
			local service, key = open(self, topic)
			task.wait()
			return nodes.event(service, key):Connect(callback)
		end,
	},
})

return nil
