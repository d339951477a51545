--!native
-- The baseline for table shapes: what a careful programmer would write instead. A tag and the bytes for each value,
-- then base64 so that it fits an attribute. It is exact, but neither canonical nor safe against damage.
local FALSE, TRUE, BYTE, INTEGER, DOUBLE, SHORT_STRING, STRING, LIST, MAP, END, VECTOR3, CFRAME =
	0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11

local DIGITS = buffer.fromstring("ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/")
local VALUES = buffer.create(256)
for value = 0, 63 do
	buffer.writeu8(VALUES, buffer.readu8(DIGITS, value), value)
end

-- Large enough for every shape, so that the baseline never pays for growing.
local bytes, digits = buffer.create(2 ^ 17), buffer.create(2 ^ 18)

local function writeFloats(at: number, x: number, y: number, z: number)
	buffer.writef32(bytes, at, x)
	buffer.writef32(bytes, at + 4, y)
	buffer.writef32(bytes, at + 8, z)
end

local function readFloats(at: number): (number, number, number)
	return buffer.readf32(bytes, at), buffer.readf32(bytes, at + 4), buffer.readf32(bytes, at + 8)
end

local function writeTag(at: number, tag: number, size: number): number
	buffer.writeu8(bytes, at, tag)
	return at + 1 + size
end

-- Gives the offset after the value.
local function write(value: any, at: number): number
	local kind = type(value)
	if kind == "number" and (value % 1 ~= 0 or value < 0 or value >= 2 ^ 32) then
		buffer.writef64(bytes, at + 1, value)
		return writeTag(at, DOUBLE, 8)
	elseif kind == "number" then
		buffer.writeu32(bytes, at + 1, value)
		return if value < 256 then writeTag(at, BYTE, 1) else writeTag(at, INTEGER, 4)
	elseif kind == "string" then
		local width = if #value < 256 then 1 else 4
		buffer.writeu32(bytes, at + 1, #value)
		buffer.writestring(bytes, at + 1 + width, value)
		return writeTag(at, if width == 1 then SHORT_STRING else STRING, width + #value)
	elseif kind == "boolean" then
		return writeTag(at, if value then TRUE else FALSE, 0)
	elseif kind == "table" and #value > 0 then
		buffer.writeu32(bytes, at + 1, #value)
		at = writeTag(at, LIST, 4)
		for _, item in value do
			at = write(item, at)
		end
		return at
	elseif kind == "table" then
		at = writeTag(at, MAP, 0)
		for key, item in value do
			at = write(item, write(key, at))
		end
		return writeTag(at, END, 0)
	elseif typeof(value) == "Vector3" then
		writeFloats(at + 1, value.X, value.Y, value.Z)
		return writeTag(at, VECTOR3, 12)
	end
	local x, y, z, a, b, c, d, e, f, g, h, i = value:GetComponents()
	writeFloats(at + 1, x, y, z)
	writeFloats(at + 13, a, b, c)
	writeFloats(at + 25, d, e, f)
	writeFloats(at + 37, g, h, i)
	return writeTag(at, CFRAME, 48)
end

local function read(at: number): (any, number)
	local tag = buffer.readu8(bytes, at)
	if tag <= TRUE then
		return tag == TRUE, at + 1
	elseif tag == BYTE then
		return buffer.readu8(bytes, at + 1), at + 2
	elseif tag == INTEGER then
		return buffer.readu32(bytes, at + 1), at + 5
	elseif tag == DOUBLE then
		return buffer.readf64(bytes, at + 1), at + 9
	elseif tag == SHORT_STRING then
		local size = buffer.readu8(bytes, at + 1)
		return buffer.readstring(bytes, at + 2, size), at + 2 + size
	elseif tag == STRING then
		local size = buffer.readu32(bytes, at + 1)
		return buffer.readstring(bytes, at + 5, size), at + 5 + size
	elseif tag == LIST then
		local count = buffer.readu32(bytes, at + 1)
		local list = table.create(count)
		at += 5
		for index = 1, count do
			list[index], at = read(at)
		end
		return list, at
	elseif tag == MAP then
		local map = {}
		at += 1
		while buffer.readu8(bytes, at) ~= END do
			local key, after = read(at)
			map[key], at = read(after)
		end
		return map, at + 1
	elseif tag == VECTOR3 then
		return Vector3.new(readFloats(at + 1)), at + 13
	end
	local x, y, z = readFloats(at + 1)
	local a, b, c = readFloats(at + 13)
	local d, e, f = readFloats(at + 25)
	return CFrame.new(x, y, z, a, b, c, d, e, f, readFloats(at + 37)), at + 49
end

local binary = {}

function binary.encode(value: any): string
	local size, source, target = 0, bytes, digits
	for at = 0, write(value, 0) - 1, 3 do
		local bits = bit32.byteswap(buffer.readu32(source, at))
		buffer.writeu8(target, size, buffer.readu8(DIGITS, bit32.extract(bits, 26, 6)))
		buffer.writeu8(target, size + 1, buffer.readu8(DIGITS, bit32.extract(bits, 20, 6)))
		buffer.writeu8(target, size + 2, buffer.readu8(DIGITS, bit32.extract(bits, 14, 6)))
		buffer.writeu8(target, size + 3, buffer.readu8(DIGITS, bit32.extract(bits, 8, 6)))
		size += 4
	end
	return buffer.readstring(target, 0, size)
end

function binary.decode(text: string): any
	local size, source, target = 0, digits, bytes
	buffer.writestring(source, 0, text)
	for at = 0, #text - 1, 4 do
		local bits = buffer.readu8(VALUES, buffer.readu8(source, at)) * 2 ^ 26
			+ buffer.readu8(VALUES, buffer.readu8(source, at + 1)) * 2 ^ 20
			+ buffer.readu8(VALUES, buffer.readu8(source, at + 2)) * 2 ^ 14
			+ buffer.readu8(VALUES, buffer.readu8(source, at + 3)) * 2 ^ 8
		buffer.writeu32(target, size, bit32.byteswap(bits))
		size += 3
	end
	return (read(0))
end

return binary
