/** What the schemes share that hide data reversibly in the luma levels of keyframes. */
@NullMarked
package io.mendcast.resilience.reversible;

import org.jspecify.annotations.NullMarked;
