local Kit = require(game:GetService("ReplicatedStorage").AttributeKit)
local measure = require(script.Parent.Parent.measure)
local Headless = shared.Headless

-- The bytes of a table with room for 16, which is the library's own and so must not be taken off.
local LIST_OF_CONNECTIONS = 48 + 16 * 16
local SAMPLE_SIZE, CYCLES = 5000, 100000

local Fighter = measure.definition(10)
local Door = Kit.defineAttributes({ Open = false, Lock = { Code = 1234 } })
local Burning = Kit.defineEffect({ Id = "Burning", Duration = 5, Period = 1, Damage = { Amount = 1 } })

local function ignore() end

-- What each of many things keeps alive, beyond the instance that it was given.
local function footprint(prepare: (instance: Instance) -> (), make: (instance: Instance) -> any): { [string]: number }
	local instances, kept = {}, table.create(SAMPLE_SIZE, false)
	for index = 1, SAMPLE_SIZE do
		instances[index] = measure.folder()
		prepare(instances[index])
	end
	local bytes, counts = measure.liveBytes(), Headless.Counts()
	for index, instance in instances do
		kept[index] = make(instance)
	end
	local figures = {
		bytes = (measure.liveBytes() - bytes) / #kept,
		connections = (Headless.Counts().Connections - counts.Connections) / #kept,
		instances = (Headless.Counts().InstancesCreated - counts.InstancesCreated) / #kept,
	}
	workspace:ClearAllChildren()
	return figures
end

-- In Roblox, attributes, tags, signals and connections live in the engine. Here they are on the same heap as the
-- library, so this makes the same ones with no library, for their size to be taken off.
local function engineShareOfUnit(): number
	local template = measure.folder()
	Kit.CombatWorld.new():AddUnit(template, Fighter)
	local attributes, tags = template:GetAttributes(), template:GetTags()
	return footprint(ignore, function(instance)
		instance:AddTag(tags[1])
		local connections = { instance.Destroying:Connect(ignore) }
		for name, value in attributes do
			instance:SetAttribute(name, value)
			if name ~= "Health" and string.sub(name, 1, 1) ~= "_" then
				table.insert(connections, instance:GetAttributeChangedSignal(name):Connect(ignore))
			end
		end
		return connections
	end).bytes - LIST_OF_CONNECTIONS
end

-- The engine's own tables grow and shrink by halves, so this is the middle one of several tries.
local function unitFootprint(use: (world: any, unit: any) -> ()): { [string]: number }
	local tries = {}
	for try = 1, 5 do
		local world = Kit.CombatWorld.new()
		local figures = footprint(ignore, function(instance)
			local unit = world:AddUnit(instance, Fighter)
			use(world, unit)
			return unit
		end)
		figures.withEngine = figures.bytes
		figures.bytes -= engineShareOfUnit()
		tries[try] = figures
	end
	table.sort(tries, function(a, b)
		return a.bytes < b.bytes
	end)
	return tries[3]
end

-- Each makes one of a class on an instance that lives on, listens to it, gives it a timer if it can, and returns it.
local function cycles(player: Player): { [string]: (instance: Instance) -> any }
	local world, client = Kit.CombatWorld.new(), Headless.GlobalsOf(player)
	local ClientKit = require(client.game.ReplicatedStorage.AttributeKit)
	local cue = ClientKit.defineCue({
		Id = "Spark",
		Create = function()
			return client.Instance.new("Folder")
		end,
		Play = ignore,
	})
	return {
		Attribute = function(instance)
			local attribute = Kit.Attribute.new(instance, "Target", workspace)
			attribute:Observe(ignore)
			return attribute
		end,
		AttributeManager = function(instance)
			local manager = Kit.AttributeManager.new(instance)
			manager.AttributeChanged:Connect(ignore)
			task.spawn(manager.WaitForAttribute, manager, "Never", 60)
			return manager
		end,
		AttributeMap = function(instance)
			local map = Kit.AttributeMap.new(instance, "Bag")
			map:Set("a", { workspace, instance })
			map:Observe(ignore)
			return map
		end,
		Schema = function(instance)
			local door = Door:Bind(instance)
			door.Lock.Code:Observe(ignore)
			return door
		end,
		Pool = function(instance)
			local pool = Kit.Pool.new(instance, "Fuel", { Max = 10, Start = 0, Regen = { Rate = 1 } })
			pool.Filled:Connect(ignore)
			return pool
		end,
		StatSheet = function(instance)
			local sheet = Kit.StatSheet.new(instance, Fighter)
			sheet:AddModifier("Attack", { Flat = 1, Duration = 60 })
			return sheet
		end,
		StatView = function(instance)
			local view = Kit.StatView.new(instance, Fighter)
			view.Pools.Health:Observe(ignore)
			return view
		end,
		Unit = function(instance)
			local unit = world:AddUnit(instance, Fighter)
			unit:ApplyEffect(Burning)
			unit.Died:Connect(ignore)
			return unit
		end,
		UnitView = function(instance)
			local view = Kit.UnitView.new(instance, Fighter)
			view:ObserveEffects(ignore)
			return view
		end,
		CombatWorld = function()
			local other = Kit.CombatWorld.new({ Clock = Kit.ManualClock.new() })
			other:BindPlayers(Fighter)
			return other
		end,
		CombatLog = function()
			return Kit.CombatLog.new(world)
		end,
		CueRegistry = function()
			local registry = ClientKit.CueRegistry.new({ cue })
			registry:Play(cue, client.workspace, nil)
			return registry
		end,
	}
end

local function leftOver(make: (instance: Instance) -> any): { [string]: number }
	local instance = Instance.new("Folder")
	local function run(count: number)
		for cycle = 1, count do
			make(instance):Destroy()
			if cycle % 100 == 0 then
				task.wait()
			end
		end
	end
	run(1000)
	local bytes, counts = measure.liveBytes(), Headless.Counts()
	run(CYCLES)
	return {
		bytes = (measure.liveBytes() - bytes) / CYCLES,
		-- The library's timers show as its connection to Heartbeat.
		connections = Headless.Counts().Connections - counts.Connections,
		timers = Headless.Counts().Timers - counts.Timers,
	}
end

return function(report: (row: any) -> ())
	local worst = { bytes = 0, connections = 0, timers = 0, classes = 0 }
	local player = Headless.Join()
	for _, make in cycles(player) do
		for name, left in leftOver(make) do
			worst[name] = math.max(worst[name], math.abs(left))
		end
		worst.classes += 1
	end
	report({ id = "cycles", figures = worst })
	-- A client's replicas would share the heap that is measured next.
	Headless.Leave(player)

	local function storeHealth(instance: Instance)
		instance:SetAttribute("Health", 20)
	end
	local attribute = footprint(storeHealth, function(instance)
		return Kit.Attribute.new(instance, "Health", 20)
	end)
	report({ id = "attributeMemory", figures = attribute })

	report({ id = "unitMemory", figures = unitFootprint(ignore) })
	report({
		id = "foughtMemory",
		figures = unitFootprint(function(world, unit)
			world:Damage({ Source = unit, Target = unit, Amount = 1 })
			unit:ApplyEffect(Burning):Destroy()
		end),
	})
end
