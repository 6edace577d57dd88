/** Motion vectors hidden in a keyframe's levels by histogram shifting. */
@NullMarked
package io.mendcast.resilience.histogram;

import org.jspecify.annotations.NullMarked;
