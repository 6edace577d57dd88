/** The Prometheus metrics. */
@NullMarked
package io.mendcast.app.metrics;

import org.jspecify.annotations.NullMarked;
