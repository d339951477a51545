--!native
-- The least that the benchmark's modifier can cost: these two stats and no others, with no checks, limits or rollback.
-- It writes, reads and hears the same attributes as a sheet.

type Spec = { Flat: number?, Percent: number? }
type Stat = { key: string, recordKey: string, base: number, value: number }
export type Sheet = { instance: Instance, strength: Stat, attack: Stat, modifiers: { { spec: Spec } } }

local Modifier = {}
Modifier.__index = Modifier

local buffByHand = {}

local function expectNoEdit(instance: Instance, stat: Stat)
	assert(instance:GetAttribute(stat.key) == stat.value)
end

local function show(instance: Instance, stat: Stat, value: number)
	expectNoEdit(instance, stat)
	stat.value = value
	instance:SetAttribute(stat.recordKey, if value == stat.base then nil else `{stat.base} {value}`)
	instance:SetAttribute(stat.key, value)
end

local function update(sheet: Sheet)
	local flat, percent = 0, 0
	for _, modifier in sheet.modifiers do
		flat += modifier.spec.Flat or 0
		percent += modifier.spec.Percent or 0
	end
	local strength = (sheet.strength.base + flat) * (1 + percent)
	show(sheet.instance, sheet.strength, strength)
	show(sheet.instance, sheet.attack, sheet.attack.base + 2 * strength)
end

function Modifier.Destroy(self: any)
	table.remove(self.sheet.modifiers, table.find(self.sheet.modifiers, self))
	update(self.sheet)
end

function buffByHand.newSheet(instance: Instance): Sheet
	local function newStat(key: string, base: number, value: number): Stat
		local stat = { key = key, recordKey = `{key}Record`, base = base, value = value }
		instance:SetAttribute(key, value)
		instance:GetAttributeChangedSignal(key):Connect(function()
			expectNoEdit(instance, stat)
		end)
		return stat
	end
	return {
		instance = instance,
		strength = newStat("Strength", 10, 10),
		attack = newStat("Attack", 0, 20),
		modifiers = {},
	}
end

function buffByHand.add(sheet: Sheet, spec: Spec): any
	local modifier = setmetatable({ sheet = sheet, spec = table.clone(spec) }, Modifier)
	table.insert(sheet.modifiers, modifier)
	update(sheet)
	return modifier
end

return buffByHand
