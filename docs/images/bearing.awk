# Writes bearing.obj and bearing.mtl: a pulley on a thrust bearing, in millimetres. Every part is closed.

# Turns a profile about the vertical through (x, z). It is a list of "radius,height" that runs counter-clockwise.
# With a third number, a point traces a regular polygon of that many sides around its circle.
function turn(profile, steps, x, z,    points, count, field, i, j, angle, radius, side, after, beside) {
  count = split(profile, points, " ")
  for (i = 0; i < count; i++) {
    split(points[i + 1], field, ",")
    for (j = 0; j < steps; j++) {
      angle = 2 * pi * j / steps
      radius = field[1]
      if (field[3]) {
        side = 2 * pi / field[3]
        radius /= cos(angle - side * int(angle / side + 0.5))
      }
      printf "v %.5f %.5f %.5f\n", x + radius * sin(angle), field[2], z + radius * cos(angle) > obj
    }
  }
  for (i = 0; i < count; i++) {
    after = (i + 1) % count
    for (j = 0; j < steps; j++) {
      beside = (j + 1) % steps
      print "f", first + i * steps + j, first + i * steps + beside, first + after * steps + beside,
        first + after * steps + j > obj
    }
  }
  first += count * steps
}

# Part of a circle, from one angle to another in degrees.
function arc(radius, height, size, from, to, steps,    i, angle, profile) {
  for (i = 0; i <= steps; i++) {
    angle = (from + (to - from) * i / steps) * pi / 180
    profile = profile sprintf(" %.5f,%.5f", radius + size * cos(angle), height + size * sin(angle))
  }
  return profile " "
}

function part(name, material) { print "o", name "\nusemtl", material > obj }

function material(name, color) { print "newmtl", name "\nKd", color "\nKs 0.3 0.3 0.3\nNs 40" > mtl }

BEGIN {
  pi = atan2(0, -1)
  first = 1
  obj = "bearing.obj"
  mtl = "bearing.mtl"
  material("paint", "0.16 0.36 0.62")
  material("steel", "0.66 0.68 0.72")
  material("brass", "0.85 0.62 0.22")
  material("enamel", "0.75 0.18 0.12")
  print "mtllib", mtl > obj

  part("base", "paint")
  turn("16,0 46,0,4 46,8,4 36,8 36,14 34,16 10,16 10,6 16,6", 96, 0, 0)
  part("spindle", "steel")
  turn("0,1 15,1 15,6 9.5,6 9.5,70 7.5,72 0,72", 96, 0, 0)
  part("lower_race", "brass")
  turn("10,16 31,16 31,22" arc(21, 25, 5, -36.87, -143.13, 8) "10,22", 96, 0, 0)
  for (ball = 0; ball < 10; ball++) {
    part("ball_" ball + 1, "steel")
    turn(arc(0, 25, 4.9, -90, 90, 16), 32, 21 * sin(pi * (ball + 0.5) / 5), 21 * cos(pi * (ball + 0.5) / 5))
  }
  part("upper_race", "brass")
  turn("10,28" arc(21, 25, 5, 143.13, 36.87, 8) "31,28 31,34 10,34", 96, 0, 0)
  part("pulley", "enamel")
  turn("10,34 19,34 19,42 30,42 30,38 42,38 42,40 35,43.5 35,46.5 42,50 42,52 30,52 30,48 19,48 19,55 10,55", 96, 0, 0)
  part("washer", "brass")
  turn("10,55 18,55 18,58 10,58", 96, 0, 0)
  part("nut", "steel")
  turn("9.5,58 14,58,6 14,67,6 9.5,67", 96, 0, 0)
}
