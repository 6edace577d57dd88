/** What the schemes share that hide data reversibly in the luma levels of key pictures. */
@NullMarked
package io.mendcast.resilience.intra;

import org.jspecify.annotations.NullMarked;
