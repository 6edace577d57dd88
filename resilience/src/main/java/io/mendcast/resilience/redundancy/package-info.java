/**
 * Xu, Zhang, Yu, Zhu and Chen, "Error Resilient Coding Based on Reversible Data Hiding and
 * Redundant Slice".
 */
@NullMarked
package io.mendcast.resilience.redundancy;

import org.jspecify.annotations.NullMarked;
