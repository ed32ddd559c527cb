import java.io.BufferedReader;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import org.trophic.analysis.Services;
import org.trophic.headless.Console;
import org.trophic.headless.Trophic;
import org.trophic.solver.service.RegistryCatalog;
import org.trophic.solver.service.SolverService;

/**
 * Runs many command lines on the product's classes for the price of one start. Each line of input
 * holds arguments between tabs. The reply is a line with the exit code and the sizes of the output
 * and the messages, and then those two.
 */
public final class Commands {
  private Commands() {}

  public static void main(String[] unused) throws IOException {
    var jars = new LinkedHashMap<String, Path>();
    for (String entry : System.getProperty("java.class.path").split(File.pathSeparator)) {
      Path jar = Path.of(entry);
      jars.put(jar.getFileName().toString().split("_")[0], jar);
    }
    var services = new Services(RegistryCatalog.of(jars), new SolverService());
    var input = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
    for (String line = input.readLine(); line != null; line = input.readLine()) {
      var out = new ByteArrayOutputStream();
      var err = new ByteArrayOutputStream();
      int code = new Trophic(services, new Console(out, err, false)).run(List.of(line.split("\t")));
      System.out.println(code + " " + out.size() + " " + err.size());
      out.writeTo(System.out);
      err.writeTo(System.out);
      System.out.flush();
    }
  }
}
