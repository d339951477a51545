--!strict
-- Changes to a unit's stats, pools and level, and saving them.
local roster = require(script.Parent.Parent.roster)
local types = require(script.Parent.Parent.types)

type Fight = types.Fight
type Fighter = types.Fighter

local SOURCES = { "Gift", "Aura", "Curse" }

local function pickStat(fight: Fight, fighter: Fighter): string
	local stats, favourite = fighter.kind.stats, fight.dice.pick({ "Strength", "MaxHealth" })
	if #stats == 0 or (table.find(stats, favourite) and fight.dice.chance(0.4)) then
		return favourite
	end
	return fight.dice.pick(stats)
end

-- Stats that are fractions get small amounts, so that the fight goes on.
local function amountFor(fight: Fight, stat: string): number
	if stat == "MaxHealth" then
		return fight.dice.amount(250)
	end
	local isWhole = table.find({ "Strength", "Intellect", "Attack", "Defense", "Luck", "Floor", "WalkSpeed" }, stat)
	return if isWhole then fight.dice.amount(40) else fight.dice.whole(0, 12) / 10
end

local function addModifier(fight: Fight, fighter: Fighter)
	if #fighter.kind.stats == 0 then
		return
	end
	local dice, stat = fight.dice, pickStat(fight, fighter)
	local count = if dice.chance(0.03) then 40 else dice.pick({ 1, 1, 2, 3 })
	for _ = 1, count do
		local spec: { [string]: any } = dice.pick({
			{ Flat = amountFor(fight, stat) * dice.pick({ 0.5, -0.25 }) },
			{ Percent = dice.whole(-12, 12) / 10 },
			{ Multiply = dice.whole(3, 18) / 10 },
			{ Flat = 0.1, Percent = 0.2, Multiply = 1.1 },
			{ Override = amountFor(fight, stat), Priority = dice.maybe(0.5, dice.whole(0, 2)) },
		} :: { any })
		spec.Group = dice.maybe(0.25, "Weak")
		spec.Source = dice.maybe(0.5, dice.pick(SOURCES))
		spec.Duration = dice.maybe(0.65, dice.time(4))
		roster.keep(fight, fight.trace.call(fighter.unit.Stats, "AddModifier", stat, spec))
	end
end

local function removeModifiers(fight: Fight, fighter: Fighter)
	fight.trace.call(fighter.unit.Stats, "RemoveModifiers", fight.dice.pick(SOURCES))
end

local function setBase(fight: Fight, fighter: Fighter)
	local stat = pickStat(fight, fighter)
	fight.trace.call(fighter.unit.Stats, "SetBase", stat, amountFor(fight, stat))
end

local function changePool(fight: Fight, fighter: Fighter)
	local dice = fight.dice
	local name = dice.pick(fighter.kind.pools)
	local change: { [string]: any } = dice.pick({
		{ method = "Add", amount = if name == "Gold" then "98765432109876543210" else dice.amount(40) },
		{ method = "Add", amount = -dice.amount(60) },
		{ method = "Spend", amount = dice.amount(30) },
		{ method = "Fill" },
		{ method = "Set", amount = dice.amount(100) - 10 },
		{ method = "Scale", amount = dice.whole(1, 15) / 10 },
		{ method = "AddFraction", amount = dice.whole(-5, 5) / 10 },
		{ method = "SetMax", amount = dice.amount(200) },
		{ method = "AddMax", amount = dice.amount(40) - 15 },
		{ method = "ScaleMax", amount = dice.whole(5, 15) / 10 },
	} :: { any })
	fight.trace.call(fighter.unit.Stats.Pools[name], change.method, change.amount)
end

local function gainLevels(fight: Fight, fighter: Fighter)
	local dice, sheet = fight.dice, fighter.unit.Stats
	if not fighter.kind.hasLevels then
		setBase(fight, fighter)
	elseif dice.chance(0.25) then
		fight.trace.call(sheet, "SetLevel", dice.whole(1, 6))
	else
		local heals = dice.chance(0.4)
		fight.trace.call(sheet, "AddExperience", dice.amount(50), { Heal = heals })
	end
end

local function reshape(fight: Fight, fighter: Fighter)
	local call: { any } = fight.dice.pick({
		{ "AddStat", "Evasion", 0.25 },
		{ "AddStat", "FireDamage", { Base = 1, Scaling = { Strength = 0.02 } } },
		{ "AddPool", "Aegis", { Max = 18, Absorbs = true, Regen = { Rate = 2 } } },
		{ "AddPool", "Aegis", { Max = "Strength", Absorbs = true, KeepRatio = true } },
		{ "RemovePool", fight.dice.pick({ "Aegis", "Barrier" }) },
	} :: { { any } })
	fight.trace.call(fighter.unit.Stats, table.unpack(call))
end

local function saveOrLoad(fight: Fight, fighter: Fighter)
	if #fight.saves > 0 and fight.dice.chance(0.7) then
		fight.trace.call(fighter.unit.Stats, "Load", fight.dice.pick(fight.saves))
		return
	end
	local saved = fight.trace.call(fighter.unit.Stats, "Save")
	if saved then
		table.insert(fight.saves, saved)
	end
end

return {
	{ weight = 14, play = addModifier },
	{ weight = 3, play = removeModifiers },
	{ weight = 5, play = setBase },
	{ weight = 14, play = changePool },
	{ weight = 5, play = gainLevels },
	{ weight = 3, play = reshape },
	{ weight = 9, play = saveOrLoad },
} :: { types.Move }
