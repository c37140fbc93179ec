#version 450

layout(location = 0) out vec3 color;

const vec2 CORNERS[] = { vec2(0.0, -0.75), vec2(0.65, 0.75), vec2(-0.65, 0.75) };

void main() {
  gl_Position = vec4(CORNERS[gl_VertexIndex], 0.0, 1.0);
  color = mat3(1.0)[gl_VertexIndex];  // Red, green, blue.
}
