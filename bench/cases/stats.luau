--!native
local Kit = require(game:GetService("ReplicatedStorage").AttributeKit)
local measure = require(script.Parent.Parent.measure)

local Plain = {}
Plain.__index = Plain

function Plain:GetAttack(): number
	return self.attack
end

local function buffing(statCount: number): measure.Work
	local sheet = Kit.StatSheet.new(measure.folder(), measure.definition(statCount))
	for _ = 1, 10 do
		sheet:AddModifier("Strength", { Flat = 1 })
	end
	return function(count)
		for _ = 1, count do
			sheet:AddModifier("Strength", { Percent = 0.5 }):Destroy()
		end
		-- The sheet listens for edits of its attributes, and its own writes wake those handlers.
		task.wait()
	end
end

return function(report: (row: any) -> ())
	local sheet, plain =
		Kit.StatSheet.new(measure.folder(), measure.definition(10)), setmetatable({ attack = 20 }, Plain)
	local function readStat(count: number)
		for _ = 1, count do
			sheet:Get("Attack")
		end
	end
	local function readField(count: number)
		for _ = 1, count do
			plain:GetAttack()
		end
	end
	report({ id = "stat", figures = measure.compare(readStat, readField) })
	report({ id = "modifier", figures = measure.compare(buffing(1000), buffing(10)) })
	workspace:ClearAllChildren()
end
