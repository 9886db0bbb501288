import com.optimaize.langdetect.LanguageDetector;
import com.optimaize.langdetect.LanguageDetectorBuilder;
import com.optimaize.langdetect.ngram.NgramExtractors;
import com.optimaize.langdetect.profiles.LanguageProfileReader;
import java.io.IOException;
import java.io.UncheckedIOException;

/** Lucene detects no language, so this asks Optimaize's detector, with all its profiles. They are read on first use. */
final class Detector {
  private static final LanguageDetector DETECTOR = build();

  private static LanguageDetector build() {
    try {
      var profiles = new LanguageProfileReader().readAllBuiltIn();
      return LanguageDetectorBuilder.create(NgramExtractors.standard()).withProfiles(profiles).build();
    } catch (IOException error) {
      throw new UncheckedIOException(error);
    }
  }

  /** The likeliest, or `und`. */
  static String languageOf(String text) {
    var candidates = DETECTOR.getProbabilities(text);
    return candidates.isEmpty() ? "und" : candidates.get(0).getLocale().getLanguage();
  }
}
