--!native
local Kit = require(game:GetService("ReplicatedStorage").AttributeKit)
local measure = require(script.Parent.Parent.measure)

local Fighter = measure.definition(10)

-- Damage as a careful game script has it: a checked amount, no hurting the dead, one write, and a result.
local function damage(target: any, amount: number): (number, boolean)
	assert(amount >= 0 and amount < math.huge, "invalid amount")
	local health = target.health
	if health <= 0 then
		return 0, false
	end
	local dealt = math.min(amount, health)
	target.health = health - dealt
	target.model:SetAttribute("Health", health - dealt)
	return dealt, dealt == health
end

-- Units that each hold three effects, applied at moments spread over a second so that their ticks are too.
local function crowd(size: number, period: number): any
	local clock = Kit.ManualClock.new()
	local world = Kit.CombatWorld.new({ Clock = clock })
	local effects = {}
	for index = 1, 3 do
		effects[index] = Kit.defineEffect({ Id = `Burn{index}`, Period = period, Damage = { Amount = 1 } })
	end
	for _ = 1, size do
		local unit = world:AddUnit(Instance.new("Model"), Fighter)
		for _, effect in effects do
			unit:ApplyEffect(effect)
			clock:Step(1 / (3 * size))
		end
	end
	return { clock = clock, world = world }
end

local function stepping(fight: any, seconds: number): measure.Work
	return function(count)
		for _ = 1, count do
			fight.clock:Step(seconds)
		end
	end
end

return function(report: (row: any) -> ())
	local world = Kit.CombatWorld.new()
	local knight, orc = world:AddUnit(measure.folder(), Fighter), world:AddUnit(measure.folder(), Fighter)
	local handWritten = { model = measure.folder(), health = 1e12 }
	local function hit(count: number)
		for _ = 1, count do
			world:Damage({ Source = knight, Target = orc, Amount = 1 })
		end
	end
	local function hitByHand(count: number)
		for _ = 1, count do
			damage(handWritten, 1)
		end
	end
	report({ id = "hit", figures = measure.compare(hit, hitByHand) })

	local Veteran = Kit.defineStats({
		Extends = Fighter,
		Stats = { Evasion = 0.05, Defense = 20, CritChance = 0.1, Variance = 0.1, PhysicalResistance = 0.1 },
	})
	knight, orc = world:AddUnit(measure.folder(), Veteran), world:AddUnit(measure.folder(), Veteran)
	report({ id = "fullHit", figures = measure.compare(hit, hitByHand) })
	workspace:ClearAllChildren()

	local many, few = crowd(10000, 1e9), crowd(100, 1e9)
	report({ id = "idle", figures = measure.compare(stepping(many, 1 / 60), stepping(few, 1 / 60)) })
	many.world:Destroy()
	few.world:Destroy()

	-- One operation is a second of game time, in which every effect ticks once.
	many, few = crowd(10000, 1), crowd(1000, 1)
	report({ id = "tick", figures = measure.compare(stepping(many, 1), stepping(few, 1), 30000, 3000) })
	many.world:Destroy()
	few.world:Destroy()
end
