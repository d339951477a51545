--!strict
-- A seeded random fight through the public API. Two versions of the library that behave alike give the same lines.
local Dice = require(script.Parent.dice)
local Trace = require(script.Parent.record.trace)
local defineAbilities = require(script.Parent.content.abilities)
local defineEffects = require(script.Parent.content.effects)
local defineSkills = require(script.Parent.content.skills)
local defineUnits = require(script.Parent.content.units)
local roster = require(script.Parent.roster)
local show = require(script.Parent.record.show)
local signals = require(script.Parent.record.signals)
local types = require(script.Parent.types)
local watchPublished = require(script.Parent.record.published)

local MOVES = { "blows", "grants", "sheets", "reads", "lives", "casts", "space", "unitSaves" }
-- Each of these is left out of some fights.
local OPTIONAL_MOVES = { "batches", "hooks", "outside", "blunders" }
local FEWEST_UNITS = 3

-- A cue's attribute is cleared after two seconds of server time, which starts from the real date and so rounds in a
-- different way in each run. A round is shorter than that, and the pause after the round clears every attribute.
local ROUND_MOVES, PAUSE_SECONDS = 40, 2.5

local FORMULAS = {
	Defense = function(_, target)
		return 1 - math.clamp((target.Defense or 0) / 200, -0.5, 0.8)
	end,
	HitChance = function(source, target)
		return 0.9 + ((source.Strength or 0) - (target.Strength or 0)) / 100
	end,
	TypeMultiplier = function(_, target, damageType)
		return if damageType == "Ice" then 1.3 else 1 - (target.FireResistance or 0) / 2
	end,
	Luck = function(chance, roller)
		return chance + (roller.Luck or 0) / 300
	end,
}

local function append<T>(list: { T }, more: { T })
	table.move(more, 1, #more, #list + 1, list)
end

local function setUp(Kit: types.Kit, seed: number): types.Fight
	local dice, trace = Dice.new(seed + 1e6), Trace.new()
	local clock = show.name(Kit.ManualClock.new(), "clock")
	local rules = { Clock = clock, Seed = seed, FriendlyFire = dice.chance(0.3), Formulas = dice.maybe(0.2, FORMULAS) }
	trace.write(`CombatWorld.new({show.value(rules)})`)

	local effects = defineEffects(Kit)
	local skills, equipment, consumables = defineSkills(Kit, effects)
	local abilities = defineAbilities(Kit)
	append(effects, abilities.effects)
	append(skills, abilities.skills)
	append(equipment, abilities.equipment)
	return {
		Kit = Kit,
		dice = dice,
		trace = trace,
		clock = clock,
		world = show.name(Kit.CombatWorld.new(rules), "world"),
		kinds = defineUnits(Kit),
		effects = effects,
		skills = skills,
		equipment = equipment,
		consumables = consumables,
		fighters = {},
		handles = {},
		saves = {},
		unitSaves = {},
		deliveries = {},
	}
end

local function chooseMoves(dice: Dice.Dice): { types.Move }
	local names, moves = table.clone(MOVES), {}
	for _, name in OPTIONAL_MOVES do
		if dice.chance(0.75) then
			table.insert(names, name)
		end
	end
	for _, name in names do
		for _, move in (require :: any)(script.Parent.moves[name]) do
			table.insert(moves, move)
		end
	end
	return moves
end

return function(Kit: types.Kit, seed: number, options: types.Options): { string }
	local fight = setUp(Kit, seed)
	local dice, trace = fight.dice, fight.trace
	local moves, watches = chooseMoves(dice), {}

	local function settle(seconds: number?)
		task.wait(seconds)
		trace.flush()
		for index, fighter in fight.fighters do
			watches[index] = watches[index] or watchPublished(fight, fighter)
			watches[index]()
		end
	end

	local warnings = signals.hearWarnings(fight)
	if dice.chance(0.8) then
		signals.hearLog(fight)
	end
	if dice.chance(0.8) then
		signals.hearWorld(fight)
	end
	roster.addSteady(fight)

	for number = 1, options.moves do
		trace.write(`# {number}`)
		-- A move that finds nothing to do gives way to another.
		local length = #trace.lines
		while #trace.lines == length do
			if #roster.present(fight) < FEWEST_UNITS then
				roster.add(fight, dice.pick(fight.kinds))
			else
				dice.weighted(moves).play(fight, roster.pick(fight))
			end
		end
		settle()
		if number % ROUND_MOVES == 0 then
			trace.write("# pause")
			settle(PAUSE_SECONDS)
		end
	end

	trace.write("# end")
	trace.call(fight.world, "GetUnits")
	trace.call(fight.world, "Destroy")
	trace.call(fight.clock, "Step", 10)
	settle()
	warnings:Disconnect()
	for _, fighter in fight.fighters do
		fighter.instance:Destroy()
	end
	return trace.lines
end
