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
