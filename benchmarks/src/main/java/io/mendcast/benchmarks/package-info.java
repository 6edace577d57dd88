/** JMH benchmarks of the pixel kernels, scalar against vector. */
@NullMarked
package io.mendcast.benchmarks;

import org.jspecify.annotations.NullMarked;
