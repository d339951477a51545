--!strict
--[[
	The inputs for which the first release gave wrong results. With `avoidsCorrected`, a fight keeps them out.

	By asking here before a move:
	- an effect applied again by another source, or by none, unless it gets a stack of its own;
	- a stack of a ticking effect from a source whose numbers may have changed;
	- an effect on the movement of a Humanoid whose sheet lacks that stat;
	- a loss at an empty pool, or a gain at a full one that drains, where Regen has a Delay;
	- a save loaded into another definition;
	- more than 32 modifiers on a stat.

	By its definitions and moves:
	- two definitions with one Id, and a stacking effect with a Group (content/effects);
	- a Delay on a pool that absorbs (content/units);
	- a Run or a hook that yields (content/skills, moves/hooks);
	- the TimeLeft that Explain gives for an effect's modifier (moves/reads);
	- RemovePool on a shield, which left an attribute behind (moves/sheets);
	- anything but a read after an outside write to a pool (moves/outside).
]]
local types = require(script.Parent.types)

type Fight = types.Fight
type Fighter = types.Fighter

local MOVEMENT = { "WalkSpeed", "JumpPower", "JumpHeight" }
-- Effects and equipment stay well within the other 20.
local MOST_DIRECT_MODIFIERS = 12

local corrected = {}

local function movesBareHumanoid(target: Fighter, effect: any): boolean
	for _, stat in if target.humanoid and effect.Modifiers then MOVEMENT else {} do
		if effect.Modifiers[stat] and not target.unit.Stats:Has(stat) then
			return true
		end
	end
	return false
end

function corrected.mayApply(fight: Fight, target: Fighter, effect: any, source: Fighter?, stacks: number?): boolean
	if not fight.avoidsCorrected then
		return true
	end
	local own, others = 0, 0
	for _, active in target.unit:GetEffects() do
		if active.Id == effect.Id and active.Source == (source and source.unit) then
			own += 1
		elseif active.Id == effect.Id then
			others += 1
		end
	end

	local limit = effect.MaxStacks or 1
	local isApart = effect.StackBy == "Source"
		or (effect.Reapply == "Independent" and own + others + (stacks or 1) <= limit)
	local changesHands = not isApart and (others > 0 or (own > 0 and not source))
	local changesNumbers = own > 0 and limit > 1 and effect.Period and source and not source.isSteady
	return not (changesHands or changesNumbers or movesBareHumanoid(target, effect))
end

function corrected.mayUse(fight: Fight, user: Fighter, usable: any, target: Fighter?): boolean
	for _, action in usable.Actions do
		local receiver = if action.On == "Self" or usable.Targets == "Self" then user else target or user
		if action.Effect and not corrected.mayApply(fight, receiver, action.Effect, user) then
			return false
		end
	end
	return true
end

-- `direction` is the sign of the push, or nil if it may be either.
function corrected.mayPush(fight: Fight, fighter: Fighter, name: string, direction: number?): boolean
	local rate = fighter.kind.delayed[name]
	if not fight.avoidsCorrected or not rate or direction == rate then
		return true
	end
	local pool = fighter.unit.Stats.Pools[name]
	return not (if rate > 0 then pool:IsEmpty() else pool:IsFull())
end

function corrected.mayPushAll(fight: Fight, fighter: Fighter, direction: number?): boolean
	for _, name in fighter.kind.pools do
		if not corrected.mayPush(fight, fighter, name, direction) then
			return false
		end
	end
	return true
end

local function namesIn(saved: types.SavedSheet): string
	local names = {}
	for _, part in { saved.Bases, saved.Pools } :: { { [string]: any } } do
		for name in part do
			table.insert(names, name)
		end
	end
	table.sort(names)
	return table.concat(names, " ")
end

-- A sheet that has gained a stat or a pool counts as another definition.
function corrected.mayLoad(fight: Fight, fighter: Fighter, kind: types.Kind, saved: types.SavedSheet): boolean
	return not fight.avoidsCorrected
		or (
			kind == fighter.kind
			and namesIn(saved) == namesIn(fighter.unit.Stats:Save())
			and corrected.mayPushAll(fight, fighter)
		)
end

function corrected.mayModify(fight: Fight, fighter: Fighter, stat: string): boolean
	return not fight.avoidsCorrected or (fighter.modifierCounts[stat] or 0) < MOST_DIRECT_MODIFIERS
end

return corrected
