local xs, seed = {}, 1
for i = 1, io.read("n") do
  seed = seed * 48271 % 2147483647
  xs[i] = seed
end
for i = 2, #xs do
  local j = i
  while j > 1 and xs[j - 1] > xs[j] do
    xs[j - 1], xs[j] = xs[j], xs[j - 1]
    j = j - 1
  end
end
print(xs[100])
