import org.eclipse.equinox.app.IApplication;
import org.eclipse.equinox.app.IApplicationContext;

/** An Equinox application that does nothing. */
public final class Empty implements IApplication {
  @Override
  public Object start(IApplicationContext context) {
    return EXIT_OK;
  }

  @Override
  public void stop() {}
}
