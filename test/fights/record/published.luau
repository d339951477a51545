--!strict
-- What a unit shows the rest of the game: its attributes, tags and Humanoid, and a UnitView. Only changes are recorded.
local show = require(script.Parent.show)
local types = require(script.Parent.Parent.types)

type State = { [string]: any }

local HUMANOID = { "Health", "MaxHealth", "WalkSpeed", "JumpPower", "JumpHeight", "UseJumpPower" }
local TAGS = { "Stunned", "OnFire", "Poison", "Magic", "Blessed", "Armed" }

local function stored(fighter: types.Fighter): State
	local state = fighter.instance:GetAttributes()
	for _, tag in fighter.instance:GetTags() do
		state[`#{tag}`] = true
	end
	for _, property in if fighter.humanoid then HUMANOID else {} do
		state[`Humanoid.{property}`] = (fighter.humanoid :: any)[property]
	end
	return state
end

local function viewed(fight: types.Fight, kind: types.Kind, view: any): State
	local state: State = { IsDead = view:IsDead(), Team = view:GetTeam() }
	for _, stat in kind.stats do
		state[stat] = view.Stats:Get(stat)
	end
	if kind.hasLevels then
		state.Level, state.ToNext = view.Stats:Get("Level"), view.Stats:GetExperienceToNext()
	end
	for _, name in { "Barrier", table.unpack(kind.pools) } do
		local pool = view.Stats:GetPool(name)
		state[name] = `{show.value(pool:Get())}/{show.value(pool:GetMin())}..{show.value(pool:GetMax())}`
	end
	for index, effect in view:GetEffects() do
		state[`Effect{index}`] = show.value(effect)
	end
	for _, tag in TAGS do
		state[`#{tag}`] = view:HasTag(tag) or nil
	end
	for _, skill in fight.skills do
		state[`Ready.{skill.Id}`] = if view:HasSkill(skill) then view:GetReadyAt(skill) else nil
	end
	for _, item in fight.consumables do
		state[`Count.{item.Id}`] = view:GetItemCount(item)
	end
	state.Cast = view:GetCast() and show.value(view:GetCast())
	state.Hand, state.Body = view:GetEquipped("Hand"), view:GetEquipped("Body")
	return state
end

-- A one-shot cue's record starts with the real time at which it was played.
local function showStored(key: string, value: any): string
	local isCue = type(value) == "string" and string.find(key, "^_AK%.Unit%.Cue%.")
	return show.value(if isCue then string.gsub(value, "%[%d+,", "[TIME,", 1) else value)
end

local function showViewed(key: string, value: any): string
	return if type(value) == "string" then value else show.value(value)
end

local function changes(before: State, after: State, showEntry: (string, any) -> string): string?
	local parts = {}
	for key, value in after do
		if value ~= before[key] and (value == value or before[key] == before[key]) then
			table.insert(parts, `{key}={showEntry(key, value)}`)
		end
	end
	for key in before do
		if after[key] == nil then
			table.insert(parts, `{key}=nil`)
		end
	end
	table.sort(parts)
	return if #parts > 0 then table.concat(parts, " ") else nil
end

-- Gives a function that records what has changed since it last ran.
return function(fight: types.Fight, fighter: types.Fighter): () -> ()
	local view = fight.Kit.UnitView.new(fighter.instance, fighter.kind.definition, { Clock = fight.clock })
	local lastStored: State, lastViewed: State = {}, {}

	return function()
		local nowStored = stored(fighter)
		local written = changes(lastStored, nowStored, showStored)
		lastStored = nowStored
		if not written then
			return
		end
		fight.trace.write(`  stored {fighter.instance.Name}: {written}`)

		local nowViewed = viewed(fight, fighter.kind, view)
		local shown = changes(lastViewed, nowViewed, showViewed)
		lastViewed = nowViewed
		if shown then
			fight.trace.write(`  view {fighter.instance.Name}: {shown}`)
		end
	end
end
