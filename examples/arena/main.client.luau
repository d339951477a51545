local Players = game:GetService("Players")
local ReplicatedStorage = game:GetService("ReplicatedStorage")
local Arena = require(ReplicatedStorage:WaitForChild("Arena"))
local Kit = require(ReplicatedStorage:WaitForChild("AttributeKit"))

Kit.CueRegistry.new(Arena.Cues)

local function create(className: string, properties: { [string]: any }, parent: Instance): any
	local instance = Instance.new(className)
	for name, value in properties do
		(instance :: any)[name] = value
	end
	instance.Parent = parent
	return instance
end

-- The bar knows only the attributes. It goes, with its view, when its instance leaves the game.
local function showHealth(instance: Instance, definition: Kit.StatDefinition)
	local billboard = create(
		"BillboardGui",
		{ Name = "HealthBar", Size = UDim2.fromScale(5, 0.8), StudsOffset = Vector3.new(0, 4, 0) },
		instance
	)
	local fill = create("Frame", { BackgroundColor3 = Color3.new(0.2, 0.75, 0.3) }, billboard)
	local label = create(
		"TextLabel",
		{ Size = UDim2.fromScale(1, 1), BackgroundTransparency = 1, TextScaled = true, ZIndex = 2 },
		billboard
	)

	local view = Kit.StatView.new(instance, definition)
	local health = view.Pools.Health
	health:Observe(function()
		fill.Size = UDim2.fromScale(health:GetFraction(), 1)
		label.Text = tostring(health)
	end)
	instance.AncestryChanged:Connect(function()
		if not instance:IsDescendantOf(game) then
			view:Destroy()
			billboard:Destroy()
		end
	end)
end

local player, dummy = Players.LocalPlayer, workspace:WaitForChild("Dummy")
showHealth(dummy, Arena.Data.Units.Dummy)
if player.Character then
	showHealth(player.Character, Arena.Data.Units.Player)
end
player.CharacterAdded:Connect(function(character)
	showHealth(character, Arena.Data.Units.Player)
end)

local screen = create("ScreenGui", { ResetOnSpawn = false }, player:WaitForChild("PlayerGui"))
local button = create(
	"TextButton",
	{ Text = "Strike the dummy", Size = UDim2.fromOffset(180, 48), Position = UDim2.new(0.5, -90, 1, -80) },
	screen
)
button.Activated:Connect(function()
	ReplicatedStorage.Arena.UseSkill:FireServer("Strike", dummy)
end)
