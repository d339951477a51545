--!strict
-- Listeners, which only record. The combat signals share one channel; each signal of a stat or a pool has its own.
local show = require(script.Parent.show)
local types = require(script.Parent.Parent.types)

local signals = {}

local function hearCombat(fight: types.Fight, owner: any, names: { string })
	for _, name in names do
		owner[name]:Connect(function(...)
			local arguments = if name == "EffectApplied" then show.value((...)) else show.list(...)
			fight.trace.note("heard", `{show.value(owner)}.{name}({if name == "Revived" then "" else arguments})`)
		end)
	end
end

local function recorder(fight: types.Fight, channel: string): (...any) -> ()
	return function(...)
		fight.trace.note(`signal {channel}`, `({show.list(...)})`)
	end
end

function signals.hearWorld(fight: types.Fight)
	hearCombat(fight, fight.world, { "HitResolved", "Healed", "Died" })
end

function signals.hearUnit(fight: types.Fight, unit: types.Unit)
	hearCombat(
		fight,
		unit,
		{ "Damaged", "Healed", "Died", "Revived", "EffectApplied", "EffectRemoved", "SkillUsed", "CastEnded" }
	)
end

function signals.hearPool(fight: types.Fight, unit: types.Unit, pool: any)
	local label = `{unit.Instance.Name}.{pool.Name}`
	for _, name in { "Changed", "Depleted", "Filled" } do
		pool[name]:Connect(recorder(fight, `{label}.{name}`))
	end
	if fight.dice.chance(0.3) then
		-- An observer is promised the latest value, and not each one on the way.
		pool:Observe(function(...)
			fight.trace.noteLatest(`signal {label}.Observe`, `({show.list(...)})`)
			return function()
				fight.trace.noteLatest(`signal {label}.Observe`, "ended")
			end
		end)
	end
end

function signals.hearSheet(fight: types.Fight, fighter: types.Fighter)
	local sheet, name = fighter.unit.Stats, fighter.instance.Name
	for _, stat in fighter.kind.stats do
		sheet:GetChangedSignal(stat):Connect(recorder(fight, `{name}.{stat}`))
	end
	if fighter.kind.hasLevels then
		sheet.LevelChanged:Connect(recorder(fight, `{name}.Level`))
		sheet:Observe("Experience", recorder(fight, `{name}.Experience`))
	end
	for _, pool in fighter.kind.pools do
		signals.hearPool(fight, fighter.unit, sheet.Pools[pool])
	end
end

function signals.hearLog(fight: types.Fight)
	fight.Kit.CombatLog.new(fight.world).LineAdded:Connect(function(line: string)
		fight.trace.note("log", line)
	end)
end

function signals.hearWarnings(fight: types.Fight): RBXScriptConnection
	return game:GetService("LogService").MessageOut:Connect(function(text: string, kind: Enum.MessageType)
		fight.trace.note(if kind == Enum.MessageType.MessageError then "uncaught" else "warning", show.problem(text))
	end)
end

return signals
