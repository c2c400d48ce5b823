local function moved(body)
  local pull = 1 / (body[1] * body[1] + body[2] * body[2] + 0.5)
  local dx = body[3] - body[1] * pull * 0.01
  local dy = body[4] - body[2] * pull * 0.01
  return { body[1] + dx * 0.01, body[2] + dy * 0.01, dx, dy }
end

local bodies = {}
for i = 1, 100 do bodies[i] = { i / 10, 0, 0, 1 } end
for _ = 1, io.read("n") do
  for i = 1, #bodies do bodies[i] = moved(bodies[i]) end
end
local east = 0
for _, body in ipairs(bodies) do
  if body[1] > 0 then east = east + 1 end
end
print(east)
