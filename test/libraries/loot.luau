-- LocalScript
-- Follows a recipe whose `show(model, label)` writes the model's gold on the label.
task.wait(1)
local label = Instance.new("TextLabel")
local connections = shared.Server.Counts().Connections

local stop = show(workspace.Boss, label)
print("shown", label.Text) --> shown 5 gold

shared.Server.Change()
task.wait(1)
print("changed", label.Text) --> changed 6 gold

stop()
print("left behind", shared.Server.Counts().Connections - connections) --> left behind 0
shared.Server.Change()
task.wait(1)
print("stopped", label.Text) --> stopped 6 gold
