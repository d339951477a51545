--!strict
-- Bringing units into a fight, and choosing among them.
local show = require(script.Parent.record.show)
local signals = require(script.Parent.record.signals)
local types = require(script.Parent.types)

type Fight = types.Fight
type Fighter = types.Fighter

local roster = { TEAMS = { "Red", "Blue" } }

local function newBody(fight: Fight): Instance
	local dice = fight.dice
	local body = Instance.new(dice.pick({ "Part", "Part", "Part", "Model", "Model", "Folder" }))
	if body:IsA("Part") then
		body.Position = Vector3.new(dice.whole(0, 45), 0, 0)
	elseif body:IsA("Model") then
		Instance.new("Humanoid").Parent = body
	end
	return body
end

local function loadout(fight: Fight, kind: types.Kind): { [string]: any }
	local dice, isStrong = fight.dice, table.find(kind.stats, "Strength") ~= nil
	local skills = {}
	for _, skill in fight.skills do
		if dice.chance(0.85) then
			table.insert(skills, skill)
		end
	end
	return {
		Team = dice.maybe(0.7, dice.pick(roster.TEAMS)),
		Tags = dice.maybe(0.15, { "Armed" }),
		Immunities = dice.maybe(0.1, { dice.pick({ "Poison", "Spell", "Daze" }) }),
		Skills = skills,
		Equipment = dice.maybe(0.5, { dice.pick(fight.equipment) }),
		Bases = if kind.hasLevels then dice.maybe(0.3, { Level = 3, Strength = 15 }) else nil,
		Modifiers = if isStrong then dice.maybe(0.2, { Strength = { Flat = 1.5, Source = "Gift" } }) else nil,
	}
end

-- The library takes shorter paths where nothing listens, so some units are left unheard.
function roster.add(fight: Fight, kind: types.Kind, body: Instance?): Fighter?
	local dice, instance = fight.dice, body or newBody(fight)
	instance.Name = `{kind.name}{#fight.fighters + 1}`
	instance.Parent = workspace
	local unit = fight.trace.call(fight.world, "AddUnit", instance, kind.definition, loadout(fight, kind))
	if not unit then
		instance:Destroy()
		return nil
	end

	local humanoid = instance:FindFirstChildOfClass("Humanoid")
	local fighter = { unit = unit, instance = instance, kind = kind, humanoid = humanoid, isSteady = false }
	table.insert(fight.fighters, fighter)
	show.name(unit.Stats, `{instance.Name}.Stats`)
	for _, pool in kind.pools do
		show.name(unit.Stats.Pools[pool], `{instance.Name}.{pool}`)
	end
	if dice.chance(0.75) then
		signals.hearUnit(fight, unit)
	end
	if dice.chance(0.6) then
		signals.hearSheet(fight, fighter)
	end
	if humanoid then
		roster.keep(fight, fight.trace.call(unit, "BindHumanoid"))
	end
	return fighter
end

-- The first unit is only ever a source, so the stacks that it adds always carry the same numbers.
function roster.addSteady(fight: Fight)
	local fighter = assert(roster.add(fight, fight.dice.pick(fight.kinds), Instance.new("Part")))
	fighter.isSteady = true
	fight.trace.call(fighter.unit, "AddDamageModifier", { Direction = "Outgoing", Percent = 0.1 })
end

-- Those in the world that a move may act on.
function roster.present(fight: Fight): { Fighter }
	local present = {}
	for _, fighter in fight.fighters do
		if not fighter.isSteady and fight.world:GetUnit(fighter.instance) == fighter.unit then
			table.insert(present, fighter)
		end
	end
	return present
end

-- Now and then it is one that has been destroyed.
function roster.pick(fight: Fight): Fighter
	local present = roster.present(fight)
	if #present == 0 or fight.dice.chance(0.03) then
		return fight.fighters[fight.dice.whole(2, #fight.fighters)]
	end
	return fight.dice.pick(present)
end

-- Keeps a handle for a later move to end.
function roster.keep(fight: Fight, handle: any)
	if handle then
		table.insert(fight.handles, handle)
	end
end

return roster
