-- What a large fight sends each client. Roblox sends an attribute once a frame, with its latest value.
local Kit = require(game:GetService("ReplicatedStorage").AttributeKit)
local fighters = require(script.Parent.Parent.fighters)

local RECORDED_SECONDS = 10

local function bytesOf(value: any): number
	return if type(value) == "string" then #value elseif type(value) == "number" then 8 else 1
end

return function(report: (row: any) -> ())
	local playSeconds, arena = fighters.fight(Kit)
	local writes, bytes = 0, 0
	for _, unit in arena.units do
		local lastSentAt: { [string]: number } = {}
		unit.Instance.AttributeChanged:Connect(function(name: string)
			if lastSentAt[name] ~= time() then
				lastSentAt[name] = time()
				writes += 1
				bytes += #name + bytesOf(unit.Instance:GetAttribute(name))
			end
		end)
	end
	playSeconds(RECORDED_SECONDS)
	report({ id = "traffic", figures = { writes = writes / RECORDED_SECONDS, bytes = bytes / RECORDED_SECONDS } })
	arena.world:Destroy()
end
