#define BOOST_TEST_MODULE terrane
#include <boost/test/unit_test.hpp>
