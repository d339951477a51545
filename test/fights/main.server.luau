--!strict
-- Prints the traces that tools/lib/fights.mjs asks for, each under a line that names its seed.
local HttpService = game:GetService("HttpService")
local ReplicatedStorage = game:GetService("ReplicatedStorage")

local fight = require(script.fight)

local request = HttpService:JSONDecode(shared.Headless.Arguments[1])
local Kit = (require :: any)(ReplicatedStorage[request.model])

for _, seed in request.seeds do
	shared.Headless.Mute(true)
	local isOk, trace = xpcall(fight, debug.traceback, Kit, seed, request.options)
	shared.Headless.Mute(false)
	assert(isOk, `Seed {seed} stopped: {trace}`)
	print(`=== {seed}\n{table.concat(trace, "\n")}`)
end
