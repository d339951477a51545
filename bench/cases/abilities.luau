--!native
-- Areas, auras and triggers.
local Kit = require(game:GetService("ReplicatedStorage").AttributeKit)
local fighters = require(script.Parent.Parent.fighters)
local measure = require(script.Parent.Parent.measure)

type Field = { clock: any, world: any, add: (team: string, x: number, z: number, parts: number?) -> any }

local NEARBY, RADIUS, TOWERS, CREEPS, RECORDED_SECONDS = 20, 10, 30, 600, 10

local Fighter = Kit.defineStats({ Extends = measure.definition(10), Stats = { Speed = 16 } })
local Nova = Kit.defineSkill({
	Id = "Nova",
	Targets = "Enemy",
	Area = { Radius = RADIUS, Around = "Self" },
	Actions = { { Damage = { Scaling = { Attack = 1 } } } },
})
local Slowed = Kit.defineEffect({ Id = "Slowed", Duration = 1, Modifiers = { Speed = { Percent = -0.3 } } })
local Frost = Kit.defineEffect({ Id = "Frost", Aura = { Radius = 15, Targets = "Enemy", Effect = Slowed } })

local fields = 0

-- Each has its own ground, as they share one Workspace.
local function newField(options: any?): Field
	fields += 1
	local clock, offset = Kit.ManualClock.new(), fields * 3000
	local world = Kit.CombatWorld.new({ Clock = clock, Positions = options and options.Positions })
	local function add(team: string, x: number, z: number, parts: number?): any
		local model = Instance.new("Model")
		for _ = 1, parts or 1 do
			model.PrimaryPart = Instance.new("Part", model)
			model.PrimaryPart.Position = Vector3.new(x, 0, z + offset)
		end
		model.Parent = workspace
		return world:AddUnit(model, Fighter, { Team = team, Skills = { Nova } })
	end
	return { clock = clock, world = world, add = add }
end

-- A mage amid a few foes, with a crowd far off.
local function surround(field: Field, distant: number, parts: number?): any
	for index = 1, NEARBY do
		field.add("Red", math.cos(index) * 8, math.sin(index) * 8, parts)
	end
	for index = 1, distant do
		field.add("Red", 100 + index % 100 * 6, index // 100 * 6)
	end
	return field.add("Blue", 0, 0, parts)
end

local function novas(distant: number, parts: number?, options: any?): measure.Work
	local mage = surround(newField(options), distant, parts)
	return measure.repeating(function()
		assert(#mage:UseSkill(Nova).Hits == NEARBY)
	end)
end

local function isNear(unit: any, centre: Vector3, radius: number): boolean
	return (unit.Instance:GetPivot().Position - centre).Magnitude <= radius
end

local function novasByHand(distant: number): measure.Work
	local field = newField()
	local mage = surround(field, distant)
	local units = field.world:GetUnits()
	return measure.repeating(function()
		local centre = mage.Instance:GetPivot().Position
		for _, unit in units do
			if unit ~= mage and isNear(unit, centre, RADIUS) then
				field.world:Damage({ Source = mage, Target = unit, Amount = mage.Stats:Get("Attack") })
			end
		end
	end)
end

-- Towers along a lane, whose auras overlap and cover every creep.
local function towerDefence(): (Field, { any }, { any })
	local field, towers, creeps = newField(), {}, {}
	for index = 1, CREEPS do
		creeps[index] = field.add("Red", index, index % 5)
	end
	for index = 1, TOWERS do
		towers[index] = field.add("Blue", index * 20 - 10, 6)
	end
	return field, towers, creeps
end

local function auras(): (measure.Work, { any })
	local field, towers, creeps = towerDefence()
	for _, tower in towers do
		tower:ApplyEffect(Frost)
	end
	return measure.repeating(function()
		field.clock:Step(0.25)
	end), creeps
end

local function aurasByHand(): (measure.Work, { any })
	local field, towers, creeps = towerDefence()
	return measure.repeating(function()
		field.clock:Step(0.25)
		for _, tower in towers do
			for _, unit in field.world:GetUnitsNear(tower.Instance:GetPivot().Position, 15) do
				if unit:IsEnemy(tower) then
					unit:ApplyEffect(Slowed, tower)
				end
			end
		end
	end),
		creeps
end

local function writesEachSecond(look: measure.Work, creeps: { any }): number
	local writes, connections = 0, {}
	look(1)
	task.wait()
	for index, creep in creeps do
		assert(creep:GetStacks(Slowed) == 1)
		connections[index] = creep.Instance.AttributeChanged:Connect(function()
			writes += 1
		end)
	end
	look(RECORDED_SECONDS * 4)
	task.wait()
	for _, connection in connections do
		connection:Disconnect()
	end
	return writes / RECORDED_SECONDS
end

local function thorns(isHook: boolean): measure.Work
	local arena = fighters.arena(Kit, 2)
	local world, unit, foe = arena.world, arena.units[1], arena.units[2]
	if isHook then
		unit:AddHook("Incoming", "Finalize", function(hit)
			if hit.Outcome == "Hit" then
				world:Damage({ Source = unit, Target = hit.Source, Amount = 5 })
			end
		end)
	else
		local trigger = { When = "HitTaken", Actions = { { Damage = { Amount = 5 } } } }
		unit:ApplyEffect(Kit.defineEffect({ Id = "Thorns", Triggers = { trigger } }))
	end
	return measure.repeating(function()
		world:Damage({ Source = foe, Target = unit, Amount = 10 })
	end)
end

return function(report: (row: any) -> ())
	local function compare(id: string, ours: measure.Work, baseline: measure.Work)
		report({ id = id, figures = measure.compare(ours, baseline) })
		workspace:ClearAllChildren()
	end
	local located = {
		Positions = {
			Locate = function(unit: any): CFrame
				return unit.Instance:GetPivot()
			end,
		},
	}
	compare("area", novas(5000), novas(500))
	compare("locatedArea", novas(5000, 1, located), novas(500, 1, located))
	compare("areaByHand", novas(30, 16), novasByHand(30))
	compare("trigger", thorns(false), thorns(true))

	local look, creeps = auras()
	local lookByHand, creepsByHand = aurasByHand()
	local figures = { writes = writesEachSecond(look, creeps), byHand = writesEachSecond(lookByHand, creepsByHand) }
	report({ id = "auraTraffic", figures = figures })
	compare("auras", look, lookByHand)
end
