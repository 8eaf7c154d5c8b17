package drivebridge.front.web;

import drivebridge.front.web.http.Access;
import drivebridge.front.web.http.Lane;
import drivebridge.front.web.http.PageRefusal;
import drivebridge.front.web.http.Response;
import drivebridge.front.web.http.Route;
import java.io.IOException;
import java.net.URL;
import java.util.List;
import java.util.Map;
import org.apache.commons.io.FilenameUtils;
import org.apache.commons.io.IOUtils;

/** The page's own files, and those of its two libraries. */
final class PageFiles {
  private static final String UPLOT = "/META-INF/resources/webjars/uplot/1.6.30/dist/";
  private static final String PREACT = "/META-INF/resources/webjars/preact/10.27.2/";
  private static final Map<String, String> LIBRARIES =
      Map.of(
          "uplot.js", UPLOT + "uPlot.iife.min.js",
          "uplot.css", UPLOT + "uPlot.min.css",
          "preact.js", PREACT + "dist/preact.umd.js",
          "preact-hooks.js", PREACT + "hooks/dist/hooks.umd.js");
  private static final Map<String, String> TYPES =
      Map.of("html", "text/html", "css", "text/css", "js", "text/javascript");

  private PageFiles() {}

  static List<Route> routes() {
    var lane = new Lane("files", 1, 500);
    return List.of(
        Route.get("/", Access.ANYONE, lane.runs(request -> file("index.html"))),
        Route.get(
            "/page/files/{name}",
            Access.ANYONE,
            lane.runs(request -> file(request.query("name")))));
  }

  private static Response file(String name) throws IOException {
    URL file =
        name.matches("[a-z-]+\\.(html|css|js)")
            ? PageFiles.class.getResource(LIBRARIES.getOrDefault(name, "page/" + name))
            : null;
    if (file == null) {
      throw new PageRefusal(404, "There is no such file.");
    }
    return Response.of(
        200,
        TYPES.get(FilenameUtils.getExtension(name)) + "; charset=utf-8",
        IOUtils.toByteArray(file));
  }
}
