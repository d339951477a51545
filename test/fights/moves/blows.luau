--!strict
-- Hits, healing, skills and the passing of time.
local roster = require(script.Parent.Parent.roster)
local types = require(script.Parent.Parent.types)

type Fight = types.Fight
type Fighter = types.Fighter

local TYPES = { "Physical", "Fire", "Ice", "Poison" }

local function damage(fight: Fight, target: Fighter)
	local dice = fight.dice
	local request: { [string]: any } = {
		Target = target.unit,
		Source = dice.maybe(0.8, roster.pick(fight).unit),
		Tags = dice.maybe(0.3, dice.pick({ { "Spell" }, { "Poison", "Blast" } })),
		Unavoidable = dice.maybe(0.15, true),
		Cue = dice.maybe(0.15, "Spark"),
	}
	if dice.chance(0.25) then
		request.Amount = { Fire = dice.amount(15), Ice = dice.amount(15), Physical = dice.maybe(0.5, dice.amount(15)) }
	else
		request.Amount = dice.pick({ 0, 250, dice.amount(60), dice.amount(30), dice.amount(30), dice.amount(10) })
		request.Type = dice.maybe(0.5, dice.pick(TYPES))
	end
	fight.trace.call(fight.world, "Damage", request)
end

local function heal(fight: Fight, target: Fighter)
	local dice = fight.dice
	local pool = dice.maybe(0.4, dice.pick({ "Mana", "Shield", "Rage", "Barrier", "Gold" }))
	fight.trace.call(fight.world, "Heal", {
		Target = target.unit,
		Source = dice.maybe(0.5, roster.pick(fight).unit),
		Amount = dice.amount(50),
		Pool = pool,
		Cue = dice.maybe(0.2, "Glow"),
	})
end

local function use(fight: Fight, user: Fighter, method: string, usable: any, target: Fighter?)
	local dice = fight.dice
	local named = target and dice.pick({ target.unit, target.instance } :: { any })
	local result = fight.trace.call(user.unit, method, dice.pick({ usable, usable.Id }), named)
	if result and result.Succeeded and usable.Delivery then
		table.insert(fight.deliveries, result)
	end
end

-- Most skills are refused at any moment, so it mostly picks among those that are not.
local function useSkill(fight: Fight, user: Fighter)
	local dice, ready = fight.dice, {}
	local target = dice.maybe(0.9, roster.pick(fight))
	for _, skill in if dice.chance(0.75) then fight.skills else {} do
		if not user.unit:CheckSkill(skill, target and target.unit) then
			table.insert(ready, skill)
		end
	end
	local skill = dice.pick(if #ready > 0 then ready else fight.skills)
	for _ = 1, dice.pick({ 1, 1, 1, 2 }) do
		use(fight, user, "UseSkill", skill, target)
	end
end

local function useItem(fight: Fight, user: Fighter)
	local item = fight.dice.pick(fight.consumables)
	if fight.dice.chance(0.7) then
		fight.trace.call(user.unit, "AddItem", item, fight.dice.whole(1, 2))
	end
	use(fight, user, "UseItem", item, fight.dice.maybe(0.7, roster.pick(fight)))
end

local function playCue(fight: Fight, fighter: Fighter)
	fight.trace.call(fighter.unit, "PlayCue", "Wave", fight.dice.maybe(0.7, { Count = fight.dice.whole(1, 9) }))
end

local function step(fight: Fight)
	fight.trace.call(fight.clock, "Step", fight.dice.time(fight.dice.pick({ 1, 1, 1, 3 })))
end

return {
	{ weight = 40, play = damage },
	{ weight = 8, play = heal },
	{ weight = 28, play = useSkill },
	{ weight = 6, play = useItem },
	{ weight = 1, play = playCue },
	{ weight = 40, play = step },
} :: { types.Move }
