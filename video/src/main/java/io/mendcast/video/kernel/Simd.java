package io.mendcast.video.kernel;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;

/** Chooses between a class of scalar kernels and its subclass on the incubating Vector API. */
public final class Simd {
  private static final String MODULE = "jdk.incubator.vector";
  private static final int MIN_VECTOR_BITS = 128;

  /** The width of the processor's vectors, or 0 without the API. */
  private static final int VECTOR_BITS = vectorBits();

  private static final boolean ON =
      VECTOR_BITS > MIN_VECTOR_BITS || (VECTOR_BITS == MIN_VECTOR_BITS && !lacksAvx());

  private Simd() {}

  public static boolean isOn() {
    return ON;
  }

  /** Which path runs, in words for the user. */
  public static String description() {
    return isOn() ? "vector kernels (" + Math.min(256, VECTOR_BITS) + "-bit)" : "scalar kernels";
  }

  /** Returns {@code scalar}, or an instance of the class that has "Vector" before its name. */
  public static <T> T choose(Class<T> type, T scalar) {
    if (!isOn()) {
      return scalar;
    }
    try {
      var constructor =
          Class.forName(type.getPackageName() + ".Vector" + type.getSimpleName())
              .asSubclass(type)
              .getDeclaredConstructor();
      constructor.setAccessible(true);
      return constructor.newInstance();
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("the vector twin of " + type.getName() + " is missing", e);
    }
  }

  /** On x86 without AVX the JIT cannot widen bytes, and the vector kernels are the slower ones. */
  private static boolean lacksAvx() {
    try {
      HotSpotDiagnosticMXBean vm =
          ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
      return vm != null && vm.getVMOption("UseAVX").getValue().equals("0");
    } catch (IllegalArgumentException notX86) {
      return false;
    }
  }

  /**
   * With {@code --add-modules}, Java warns of the incubator at every start. Its own way to load a
   * module later does not, and is open to a JVM that has the flags in config/jvm.options.
   */
  private static void loadModule() throws ReflectiveOperationException {
    if (ModuleLayer.boot().findModule(MODULE).isEmpty()) {
      Class.forName("jdk.internal.module.Modules")
          .getMethod("loadModule", String.class)
          .invoke(null, MODULE);
    }
  }

  private static int vectorBits() {
    if (!Boolean.parseBoolean(System.getProperty("mendcast.simd", "true"))) {
      return 0;
    }
    try {
      loadModule();
      Class<?> shapes = Class.forName("jdk.incubator.vector.VectorShape");
      return (Integer)
          shapes.getMethod("vectorBitSize").invoke(shapes.getMethod("preferredShape").invoke(null));
    } catch (ReflectiveOperationException moduleAbsent) {
      return 0;
    }
  }
}
