#version 450

layout(local_size_x = 64) in;
layout(binding = 0) buffer Numbers { uint numbers[]; };

// Replaces each number with the steps that its Collatz sequence takes to reach 1.
void main() {
  uint steps = 0;
  for (uint n = numbers[gl_GlobalInvocationID.x]; n > 1; steps++) {
    n = n % 2 == 0 ? n / 2 : 3 * n + 1;
  }
  numbers[gl_GlobalInvocationID.x] = steps;
}
