-- Where a machine's parts are, so that a query costs what is nearby, as Roblox's does. It is made by the first query.
local nodes = require("./nodes")
local state = require("./state")

type Node = state.Node
type Cell = { [Node]: Box }
type Box = { centre: vector, axes: { vector }, halves: { number }, cells: { Cell } }
type Index = { cells: { [vector]: Cell }, large: Cell, all: Cell, stale: { [Node]: true } }

local CELL_SIZE = 16
-- A part that covers more is tried by every query.
local MOST_CELLS_OF_A_PART = 64

local indexes: { [state.Machine]: Index } = {}

local partIndex = {}

local function boxOf(node: Node): Box
	local x, y, z, xx, yx, zx, xy, yy, zy, xz, yz, zz = nodes.get(node, "CFrame"):GetComponents()
	local size = nodes.get(node, "Size")
	return {
		centre = vector.create(x, y, z),
		axes = { vector.create(xx, xy, xz), vector.create(yx, yy, yz), vector.create(zx, zy, zz) },
		halves = { size.X / 2, size.Y / 2, size.Z / 2 },
		cells = {},
	}
end

local function reachOf(box: Box): vector
	local reach = vector.zero
	for at, axis in box.axes do
		reach += vector.abs(axis) * box.halves[at]
	end
	return reach
end

-- The corners of the upright box around a part.
function partIndex.boundsOf(node: Node): (vector, vector)
	local box = boxOf(node)
	return box.centre - reachOf(box), box.centre + reachOf(box)
end

-- The keys of the cells that an upright box covers, as seen from above. Nothing if there are more than `most`.
local function keysOf(centre: vector, reach: vector, most: number): { vector }?
	local low, high = vector.floor((centre - reach) / CELL_SIZE), vector.floor((centre + reach) / CELL_SIZE)
	-- Far out, a float cannot count cells one by one. This is also false for NaN.
	if not ((high.x - low.x + 1) * (high.z - low.z + 1) <= most and vector.magnitude(low) < 1e7) then
		return nil
	end
	local keys = {}
	for x = low.x, high.x do
		for z = low.z, high.z do
			table.insert(keys, vector.create(x, 0, z))
		end
	end
	return keys
end

local function file(index: Index, node: Node)
	local box = boxOf(node)
	local keys = keysOf(box.centre, reachOf(box), MOST_CELLS_OF_A_PART)
	box.cells = if keys then { index.all } else { index.all, index.large }
	for _, key in keys or {} do
		index.cells[key] = index.cells[key] or {}
		table.insert(box.cells, index.cells[key])
	end
	for _, cell in box.cells do
		cell[node] = box
	end
end

local function isInWorkspace(node: Node?): boolean
	return node ~= nil and (node.class.isA.Workspace or isInWorkspace(node.parent))
end

-- Call when an instance has a new place in the tree or in space, or a new size.
function partIndex.update(node: Node)
	local index = indexes[node.machine]
	if not index or not node.class.isA.BasePart or node.class.isA.Terrain then
		return
	end
	for _, cell in if index.all[node] then index.all[node].cells else {} do
		cell[node] = nil
	end
	index.stale[node] = isInWorkspace(node) or nil
end

local function updateAll(node: Node)
	partIndex.update(node)
	for _, child in node.children do
		updateAll(child)
	end
end

local function indexOf(workspace: Node): Index
	if not indexes[workspace.machine] then
		indexes[workspace.machine] = { cells = {}, large = {}, all = {}, stale = {} }
		updateAll(workspace)
	end
	local index = indexes[workspace.machine]
	if next(index.stale) then
		for node in index.stale do
			file(index, node)
		end
		index.stale = {}
	end
	return index
end

local function isWithin(box: Box, position: vector, radius: number): boolean
	local offset, square = position - box.centre, 0
	for at, axis in box.axes do
		local gap = math.abs(vector.dot(offset, axis)) - box.halves[at]
		square += if gap < 0 then 0 else gap * gap
	end
	return math.sqrt(square) <= radius
end

-- The parts whose own boxes overlap a sphere, in no order.
function partIndex.findNear(workspace: Node, position: vector, radius: number): { [Node]: true }
	local index = indexOf(workspace)
	local keys = keysOf(position, vector.one * radius, 4096)
	local cells = { if keys then index.large else index.all }
	for _, key in keys or {} do
		cells[#cells + 1] = index.cells[key]
	end
	local found = {}
	for _, cell in cells do
		for node, box in cell do
			found[node] = found[node] or isWithin(box, position, radius) or nil
		end
	end
	return found
end

return partIndex
