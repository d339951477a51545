-- The arrays of a binary file. A column holds one property of every instance of a class.
local columns = {}

-- Splits an array of fixed-size values that is stored interleaved: every value's first byte, then every second byte.
function columns.splitInterleaved(data: string, count: number): { string }
	local values = {}
	for index = 1, count do
		local bytes = {}
		for position = index, #data, count do
			table.insert(bytes, string.byte(data, position))
		end
		values[index] = string.char(table.unpack(bytes))
	end
	return values
end

function columns.joinInterleaved(values: { string }): string
	local width = if values[1] then #values[1] else 0
	local data = buffer.create(#values * width)
	for index, value in values do
		for byte = 1, width do
			buffer.writeu8(data, (byte - 1) * #values + index - 1, string.byte(value, byte))
		end
	end
	return buffer.tostring(data)
end

function columns.splitStrings(data: string, count: number): { string }
	local values, position = {}, 1
	for index = 1, count do
		values[index], position = string.unpack("<s4", data, position)
	end
	return values
end

function columns.joinStrings(values: { string }): string
	local parts = {}
	for index, value in values do
		parts[index] = string.pack("<s4", value)
	end
	return table.concat(parts)
end

-- Referents are stored as zigzag differences, with their bytes interleaved.
function columns.readReferents(data: string, start: number, count: number): { number }
	local referents, referent = {}, 0
	for index = 0, count - 1 do
		local zigzag = 0
		for byte = 0, 3 do
			zigzag = zigzag * 256 + string.byte(data, start + byte * count + index)
		end
		referent += if zigzag % 2 == 0 then zigzag / 2 else -(zigzag + 1) / 2
		referents[index + 1] = referent
	end
	return referents
end

function columns.writeReferents(referents: { number }): string
	local values, previous = {}, 0
	for index, referent in referents do
		local difference = referent - previous
		values[index] = string.pack(">I4", if difference >= 0 then 2 * difference else -2 * difference - 1)
		previous = referent
	end
	return columns.joinInterleaved(values)
end

return columns
