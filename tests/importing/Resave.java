import java.io.File;
import java.io.FileOutputStream;
import org.semanticweb.owlapi.apibinding.OWLManager;
import org.semanticweb.owlapi.formats.OWLXMLDocumentFormat;
import org.semanticweb.owlapi.formats.RDFXMLDocumentFormat;
import org.semanticweb.owlapi.formats.TurtleDocumentFormat;

/** Opens each ontology and saves it in three syntaxes, as Protege does. */
public class Resave {
    public static void main(String[] files) throws Exception {
        for (String file : files) {
            var manager = OWLManager.createOWLOntologyManager();
            var ontology = manager.loadOntologyFromOntologyDocument(new File(file));
            ontology.saveOntology(new RDFXMLDocumentFormat(), new FileOutputStream(file + ".rdf"));
            ontology.saveOntology(new TurtleDocumentFormat(), new FileOutputStream(file + ".ttl"));
            ontology.saveOntology(new OWLXMLDocumentFormat(), new FileOutputStream(file + ".owx"));
        }
    }
}
