#version 450

layout(push_constant) uniform Frame { float angle; float aspect; };
layout(location = 0) in vec3 position;
layout(location = 1) in vec3 normal;
layout(location = 2) in vec2 place;
layout(location = 0) out vec2 uv;
layout(location = 1) out float light;

const float TILT = 0.5, DISTANCE = 5.0, ZOOM = 2.4, NEAR = 1.0, FAR = 10.0;

vec2 turn(vec2 point, float by) {
  return mat2(cos(by), sin(by), -sin(by), cos(by)) * point;
}

// Spins about the cube's own upright axis, then tips its top to the viewer. y is down, and z is away.
vec3 pose(vec3 point) {
  point.xz = turn(point.xz, angle);
  point.yz = turn(point.yz, TILT);
  return point;
}

void main() {
  vec3 seen = pose(position) + vec3(0.0, 0.0, DISTANCE);
  float depth = (seen.z - NEAR) * FAR / (FAR - NEAR);
  gl_Position = vec4(ZOOM * seen.x / aspect, ZOOM * seen.y, depth, seen.z);
  uv = place;
  light = 0.5 - 0.5 * pose(normal).z;
}
