/** A JUnit 5 extension that gives each test a seeded, lossy UDP link. */
@NullMarked
package io.mendcast.junit;

import org.jspecify.annotations.NullMarked;
