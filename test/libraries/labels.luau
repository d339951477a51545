-- LocalScript
-- Follows a recipe whose `show(model, screen)` makes a health label.
task.wait(1)
local screen = Instance.new("ScreenGui", Players.LocalPlayer.PlayerGui)
local connections = shared.Server.Counts().Connections

local hide = show(workspace.Boss, screen)
task.wait(1)
local label = screen:FindFirstChildOfClass("TextLabel")
print("shown", label.Text) --> shown 100 / 100

shared.Server.Change()
task.wait(1)
print("changed", label.Text) --> changed 70 / 100

hide()
task.wait(1)
print("left behind", #screen:GetChildren(), shared.Server.Counts().Connections - connections) --> left behind 0 0
