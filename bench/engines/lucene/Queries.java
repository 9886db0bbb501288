import static java.util.Map.entry;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.ar.ArabicAnalyzer;
import org.apache.lucene.analysis.cjk.CJKAnalyzer;
import org.apache.lucene.analysis.de.GermanAnalyzer;
import org.apache.lucene.analysis.el.GreekAnalyzer;
import org.apache.lucene.analysis.en.EnglishAnalyzer;
import org.apache.lucene.analysis.es.SpanishAnalyzer;
import org.apache.lucene.analysis.fr.FrenchAnalyzer;
import org.apache.lucene.analysis.hi.HindiAnalyzer;
import org.apache.lucene.analysis.miscellaneous.PerFieldAnalyzerWrapper;
import org.apache.lucene.analysis.ro.RomanianAnalyzer;
import org.apache.lucene.analysis.ru.RussianAnalyzer;
import org.apache.lucene.analysis.standard.StandardAnalyzer;
import org.apache.lucene.analysis.th.ThaiAnalyzer;
import org.apache.lucene.analysis.tr.TurkishAnalyzer;
import org.apache.lucene.document.IntPoint;
import org.apache.lucene.document.NumericDocValuesField;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.FuzzyQuery;
import org.apache.lucene.search.IndexOrDocValuesQuery;
import org.apache.lucene.search.PrefixQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.util.QueryBuilder;

/** The benchmark's queries as Lucene's. Each language has its own text fields, such as `body.de`. */
final class Queries {
  static final List<String> TEXT_FIELDS = List.of("title", "body");
  static final Analyzer ANALYZER = analyzer();
  private static final QueryBuilder BUILDER = new QueryBuilder(ANALYZER);

  private static Analyzer analyzer() {
    Map<String, Analyzer> byField = new HashMap<>();
    Map.<String, Analyzer>ofEntries(
        entry("ar", new ArabicAnalyzer()), entry("de", new GermanAnalyzer()), entry("el", new GreekAnalyzer()),
        entry("en", new EnglishAnalyzer()), entry("es", new SpanishAnalyzer()), entry("fr", new FrenchAnalyzer()),
        entry("hi", new HindiAnalyzer()), entry("ja", new CJKAnalyzer()), entry("ko", new CJKAnalyzer()),
        entry("ro", new RomanianAnalyzer()), entry("ru", new RussianAnalyzer()), entry("th", new ThaiAnalyzer()),
        entry("tr", new TurkishAnalyzer()), entry("zh", new CJKAnalyzer()))
      .forEach((language, analyzer) -> TEXT_FIELDS.forEach(field -> byField.put(field + "." + language, analyzer)));
    return new PerFieldAnalyzerWrapper(new StandardAnalyzer(), byField);
  }

  /** Any word of a text in any of the fields, as each field's analyzer reads it. */
  private static Query inEveryField(String text, List<?> fields) {
    var query = new BooleanQuery.Builder();
    for (Object field : fields) {
      Query clause = BUILDER.createBooleanQuery((String) field, text);
      if (clause != null) query.add(clause, Occur.SHOULD);
    }
    return query.build();
  }

  static Query build(Map<?, ?> request) {
    String kind = (String) request.get("kind");
    if (kind.equals("text")) return inEveryField((String) request.get("text"), (List<?>) request.get("fields"));
    var words = new BooleanQuery.Builder();
    for (Object word : (List<?>) request.get("words")) {
      var fields = new BooleanQuery.Builder();
      for (String field : TEXT_FIELDS) {
        Query clause = clause(kind, field + "." + request.get("language"), (String) word);
        if (clause != null) fields.add(clause, Occur.SHOULD);
      }
      BooleanQuery anyField = fields.build();
      if (!anyField.clauses().isEmpty()) words.add(anyField, kind.equals("and") ? Occur.MUST : Occur.SHOULD);
    }
    if (!kind.equals("sorted")) return words.build();
    int minSize = (Integer) request.get("minSize");
    Query range = new IndexOrDocValuesQuery(
        IntPoint.newRangeQuery("size", minSize, Integer.MAX_VALUE),
        NumericDocValuesField.newSlowRangeQuery("size", minSize, Integer.MAX_VALUE));
    return new BooleanQuery.Builder()
        .add(words.build(), Occur.MUST)
        .add(new TermQuery(new Term("category", (String) request.get("category"))), Occur.FILTER)
        .add(range, Occur.FILTER)
        .build();
  }

  /** Null for a stop word. */
  private static Query clause(String kind, String field, String text) {
    if (kind.equals("prefix")) return new PrefixQuery(new Term(field, ANALYZER.normalize(field, text)));
    Query analyzed = BUILDER.createPhraseQuery(field, text);
    if (!kind.equals("typo") || !(analyzed instanceof TermQuery exact)) return analyzed;
    // One edit, after a first letter that is right: the least that finds these typos.
    return new FuzzyQuery(exact.getTerm(), 1, 1);
  }
}
