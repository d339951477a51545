-- A random version 4 UUID, in capitals.
return function(): string
	local guid = string.gsub("xxxxxxxx-xxxx-4xxx-yxxx-xxxxxxxxxxxx", "[xy]", function(slot)
		return string.format("%X", if slot == "x" then math.random(0, 15) else math.random(8, 11))
	end)
	return guid
end
