--!strict
-- What a unit gains and loses: effects, shields, damage modifiers, tags, gear and skills.
local roster = require(script.Parent.Parent.roster)
local signals = require(script.Parent.Parent.record.signals)
local types = require(script.Parent.Parent.types)

type Fight = types.Fight
type Fighter = types.Fighter

local TAGS = { "Magic", "Poison", "Blessed", "Stunned", "OnFire", "Armed" }

local function apply(fight: Fight, target: Fighter, effect: types.Effect, source: Fighter?)
	local dice = fight.dice
	local options = { Duration = dice.maybe(0.2, dice.time(5)), Stacks = dice.maybe(0.2, dice.whole(2, 3)) }
	local active =
		fight.trace.call(target.unit, "ApplyEffect", effect, source and source.unit, next(options) and options)
	roster.keep(fight, dice.maybe(0.3, active))
end

local function pickSource(fight: Fight): Fighter?
	return fight.dice.maybe(0.85, if fight.dice.chance(0.3) then fight.fighters[1] else roster.pick(fight))
end

-- An effect that stacks is often taken to its limit and past it at once, so that its stacks tie.
local function applyEffect(fight: Fight, target: Fighter)
	local effect, source = fight.dice.pick(fight.effects), pickSource(fight)
	for _ = 1, if effect.MaxStacks and fight.dice.chance(0.4) then effect.MaxStacks + 1 else 1 do
		apply(fight, target, effect, source)
	end
end

-- Applies an effect that is on again, mostly from the same source.
local function reapplyEffect(fight: Fight, target: Fighter)
	local effects = target.unit:GetEffects()
	if #effects == 0 then
		return applyEffect(fight, target)
	end
	local active, source = fight.dice.pick(effects), pickSource(fight)
	for _, fighter in if fight.dice.chance(0.7) then fight.fighters else {} do
		source = if fighter.unit == active.Source then fighter else source
	end
	for _, effect in fight.effects do
		if effect.Id == active.Id then
			apply(fight, target, effect, source)
		end
	end
end

local function removeEffects(fight: Fight, fighter: Fighter)
	local dice, effects = fight.dice, fighter.unit:GetEffects()
	if #effects > 0 and dice.chance(0.4) then
		fight.trace.call(fighter.unit, "RemoveEffect", dice.pick(effects).Id)
	else
		fight.trace.call(fighter.unit, "Dispel", TAGS[dice.whole(1, 4)], dice.maybe(0.4, dice.whole(1, 2)))
	end
end

local function addShield(fight: Fight, fighter: Fighter)
	local dice = fight.dice
	local spec = { Amount = dice.amount(25), Duration = dice.maybe(0.6, dice.time(4)), Name = dice.maybe(0.25, "Ward") }
	local shield = fight.trace.call(fighter.unit, "AddShield", spec)
	if shield and dice.chance(0.5) then
		signals.hearPool(fight, fighter.unit, shield.Pool)
	end
	roster.keep(fight, shield)
end

local function addDamageModifier(fight: Fight, fighter: Fighter)
	local dice = fight.dice
	local spec: { [string]: any } = dice.pick({
		{ Flat = dice.amount(10) - 5 },
		{ Percent = dice.whole(-6, 6) / 10 },
		{ Multiply = dice.whole(0, 20) / 10, Flat = 1 },
		{ Immune = true },
	} :: { any })
	spec.Direction = if spec.Immune then "Incoming" else dice.pick({ "Incoming", "Outgoing" })
	spec.Type = dice.maybe(0.25, dice.pick({ "Fire", "Physical" }))
	spec.Tag = dice.maybe(0.2, dice.pick({ "Spell", "Tick", "Reflected" }))
	spec.Uses = dice.maybe(0.5, dice.whole(1, 3))
	spec.Duration = dice.maybe(if spec.Immune then 1 else 0.6, dice.time(4))
	roster.keep(fight, fight.trace.call(fighter.unit, "AddDamageModifier", spec))
end

local function addTag(fight: Fight, fighter: Fighter)
	local method = fight.dice.pick({ "AddTag", "AddImmunity" })
	roster.keep(fight, fight.trace.call(fighter.unit, method, fight.dice.pick(TAGS)))
end

local function changeLoadout(fight: Fight, fighter: Fighter)
	local dice = fight.dice
	local call: { any } = dice.pick({
		{ "Equip", dice.pick(fight.equipment) },
		{ "Equip", dice.pick(fight.equipment) },
		{ "Equip", dice.pick(fight.equipment) },
		{ "Unequip", dice.pick({ "Hand", "Body" }) },
		{ "AddItem", dice.pick(fight.consumables), dice.whole(-2, 3) },
		{ dice.pick({ "AddSkill", "RemoveSkill" }), dice.pick(fight.skills) },
		{ "SetTeam", dice.maybe(0.7, dice.pick(roster.TEAMS)) },
	} :: { { any } })
	fight.trace.call(fighter.unit, table.unpack(call))
end

-- A handle is sometimes kept, to be ended twice.
local function endHandle(fight: Fight)
	if #fight.handles > 0 then
		local index = fight.dice.whole(math.max(1, #fight.handles - 5), #fight.handles)
		local handle = if fight.dice.chance(0.2) then fight.handles[index] else table.remove(fight.handles, index)
		fight.trace.call(handle, if handle.Disconnect then "Disconnect" else "Destroy")
	end
end

return {
	{ weight = 32, play = applyEffect },
	{ weight = 20, play = reapplyEffect },
	{ weight = 6, play = removeEffects },
	{ weight = 9, play = addShield },
	{ weight = 7, play = addDamageModifier },
	{ weight = 2, play = addTag },
	{ weight = 9, play = changeLoadout },
	{ weight = 8, play = endHandle },
} :: { types.Move }
