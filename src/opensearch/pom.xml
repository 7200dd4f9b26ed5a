<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.substringcomplexity</groupId>
    <artifactId>substring-complexity-parent</artifactId>
    <version>${revision}</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>substring-complexity-opensearch</artifactId>
  <description>Exact normalized substring complexity of text, computed at index time</description>

  <properties>
    <root.folder>${project.basedir}/../..</root.folder>
    <shared.folder>${project.build.directory}/generated-sources/shared</shared.folder>
  </properties>

  <dependencies>
    <dependency>
      <groupId>${project.groupId}</groupId>
      <artifactId>substring-complexity-server</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.opensearch</groupId>
      <artifactId>opensearch</artifactId>
      <version>${opensearch.version}</version>
      <scope>provided</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>build-helper-maven-plugin</artifactId>
        <version>3.6.0</version>
        <executions>
          <execution>
            <id>derive-from-opensearch-version</id>
            <phase>validate</phase>
            <goals>
              <goal>regex-property</goal>
            </goals>
            <configuration>
              <name>required.jdk</name>
              <value>${opensearch.version} 17 21</value>
              <regex>^2\.\S* (\S+) \S+$|^.* (\S+)$</regex>
              <replacement>$1$2</replacement>
            </configuration>
          </execution>
          <execution>
            <id>add-sources</id>
            <goals>
              <goal>add-source</goal>
            </goals>
            <configuration>
              <sources>
                <source>${shared.folder}</source>
              </sources>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <!-- OpenSearch is a fork, so many classes of the two adapters would differ only in these names. -->
      <plugin>
        <artifactId>maven-antrun-plugin</artifactId>
        <executions>
          <execution>
            <id>rename-shared-sources</id>
            <phase>initialize</phase>
            <goals>
              <goal>run</goal>
            </goals>
            <configuration>
              <target>
                <delete dir="${shared.folder}"/>
                <copy todir="${shared.folder}" encoding="UTF-8" preservelastmodified="true">
                  <fileset dir="../elasticsearch/src/main/shared"/>
                  <fileset dir="../elasticsearch/src/main/compat/before-9.1"/>
                  <globmapper from="org/substringcomplexity/elasticsearch/*" to="org/substringcomplexity/opensearch/*"
                              handledirsep="true"/>
                  <filterchain>
                    <tokenfilter>
                      <replacestring from=".elasticsearch" to=".opensearch"/>
                      <replaceregex pattern="org\.opensearch\.(action\.Action(Listener|Response)|common\.(breaker|io\.stream)|tasks\.TaskCancelledException|xcontent)\b"
                                    replace="org.opensearch.core.\1"/>
                      <replacestring from="xcontent.ParseField" to="ParseField"/>
                      <replacestring from="xcontent.Text" to="common.text.Text"/>
                      <replacestring from="aggregations.support.AggregationContext" to="internal.SearchContext"/>
                      <replacestring from="opensearch.search.aggregations.AggregationExecutionContext"
                                     to="apache.lucene.index.LeafReaderContext"/>
                      <replacestring from="AggregationContext" to="SearchContext"/>
                      <replacestring from="AggregationExecutionContext" to="LeafReaderContext"/>
                      <replacestring from="DocumentParserContext" to="ParseContext"/>
                      <replacestring from="SearchExecutionContext" to="QueryShardContext"/>
                      <replacestring from="maxAnalyzedOffset" to="maxAnalyzerOffset"/>
                    </tokenfilter>
                  </filterchain>
                </copy>
              </target>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-enforcer-plugin</artifactId>
        <executions>
          <execution>
            <id>supported-versions</id>
            <goals>
              <goal>enforce</goal>
            </goals>
            <configuration>
              <rules>
                <requireProperty>
                  <property>opensearch.version</property>
                  <regex>(2\.19|3\.\d+)\.\d+.*</regex>
                  <regexMessage>The plugin builds for OpenSearch 2.19.x and 3.x, not for ${opensearch.version}.</regexMessage>
                </requireProperty>
                <requireJavaVersion>
                  <version>[${required.jdk},)</version>
                  <message>Building for OpenSearch ${opensearch.version} needs JDK ${required.jdk} or newer, but Maven runs on ${java.version}. Set JAVA_HOME to a newer JDK.</message>
                </requireJavaVersion>
              </rules>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-assembly-plugin</artifactId>
      </plugin>
    </plugins>
  </build>
</project>
