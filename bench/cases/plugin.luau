--!native
-- The Studio plugin's panel, 30 rows high, on a large table against a small one that also fills it.
local Kit = require(game:GetService("ReplicatedStorage").AttributeKit)
local measure = require(script.Parent.Parent.measure)

type Desk = { studio: any, plugin: any, widget: any, holder: Instance }
type Fill = (holder: Instance, size: number) -> ()

local LARGE, SMALL, ROW_HEIGHT = 10000, 100, 23

local function keyed(size: number): { [string]: any }
	local items = {}
	for _, item in measure.inventory(size) do
		items[item.Id] = item
	end
	return items
end

local function asTable(holder: Instance, size: number)
	Kit.AttributeManager.new(holder):SetAttribute("Bag", keyed(size))
end

local function asMap(holder: Instance, size: number)
	Kit.AttributeMap.new(holder, "Bag"):Replace(keyed(size))
end

local function openDesk(fill: Fill, size: number): Desk
	local studio, original = shared.Headless.OpenStudio("Edit"), Instance.new("Folder")
	local plugin = studio.LoadPlugin(game:GetService("ServerStorage").AttributeKitPlugin)
	fill(original, size)
	local holder = studio.Import(original)
	holder.Parent = studio.game.Workspace
	studio.Select({ holder })
	task.wait(0.1)
	studio.Resize(plugin.GetWidget(), 320, 32 * ROW_HEIGHT)
	plugin.ClickButton()
	task.wait()
	return { studio = studio, plugin = plugin, widget = plugin.GetWidget(), holder = holder }
end

local function rowOf(desk: Desk, key: string): any
	for _, slot in desk.widget.Panel.Tree.List:GetChildren() do
		if slot.Row.Key.Text == key then
			return slot.Row
		end
	end
	error(`There is no row {key}`)
end

local function click(desk: Desk, object: any)
	desk.studio.Click(object)
	task.wait()
end

local function unfolding(desk: Desk): measure.Work
	local row = rowOf(desk, "Bag")
	return measure.repeating(function()
		click(desk, row)
		click(desk, row)
	end)
end

local function scrolling(desk: Desk): measure.Work
	local list, page = desk.widget.Panel.Tree.List, 0
	click(desk, rowOf(desk, "Bag"))
	return measure.repeating(function()
		page = 1 - page
		list.CanvasPosition = Vector2.new(0, page * (list.CanvasSize.Y.Offset - 40 * ROW_HEIGHT))
		task.wait()
	end)
end

local function selecting(desk: Desk): measure.Work
	click(desk, rowOf(desk, "Bag"))
	return measure.repeating(function()
		for _, instances in { {}, { desk.holder } } do
			desk.studio.Select(instances)
			task.wait()
		end
	end)
end

local function typing(desk: Desk): measure.Work
	local count = 0
	click(desk, rowOf(desk, "Bag"))
	click(desk, rowOf(desk, "item_1"))
	local field = rowOf(desk, "Count"):FindFirstChild("Field", true)
	return measure.repeating(function()
		count += 1
		click(desk, field)
		desk.studio.Type(tostring(count))
		desk.studio.Press("Return")
		task.wait()
	end)
end

local function compare(fill: Fill, prepare: (desk: Desk) -> measure.Work): { [string]: number }
	local desks = { openDesk(fill, LARGE), openDesk(fill, SMALL) }
	local figures = measure.compare(prepare(desks[1]), prepare(desks[2]))
	for _, desk in desks do
		desk.plugin.Unload()
		desk.studio.Close()
	end
	return figures
end

return function(report: (row: any) -> ())
	report({ id = "panelUnfold", figures = compare(asTable, unfolding) })
	report({ id = "panelScroll", figures = compare(asTable, scrolling) })
	report({ id = "panelSelect", figures = compare(asTable, selecting) })
	report({ id = "panelSelectMap", figures = compare(asMap, selecting) })
	report({ id = "panelEdit", figures = compare(asTable, typing) })
end
